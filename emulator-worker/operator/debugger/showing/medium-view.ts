/** The tape under the head, or the track, as an operation found it. */
import { DiskCommand, MULTITRACK } from '../../../../shared/ccw';
import { UnitStatus } from '../../../../shared/csw';
import { isSearch } from '../../../../shared/debugger/commands';
import { decodeCount, decodeHomeAddress } from '../../../../shared/debugger/decode-data';
import { bytes } from '../../../../shared/debugger/words';
import { printable } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import type {
  MediumPosition,
  MediumView,
  TapeView,
  TrackView,
} from '../../../../shared/protocol/debugger-trace';
import { labelIdentifier } from '../../../../shared/tape-labels';
import { encodeCount, encodeHomeAddress, encodeId } from '../../../machine/devices/disk-fields';
import { joinBytes } from '../../../media/bytes';
import { Pack, type Track } from '../../../media/pack';
import type { Reel } from '../../../media/reel';
import type { RoomDevice } from '../../devices';
import { dataOf, type Execution, type Reading } from './reading';

const BLOCKS_EACH_SIDE = 4;
const PREVIEW_LENGTH = 80;
const DATA_SHOWN = 64;

type DiskPosition = Extract<MediumPosition, { kind: 'disk' }>;

/** `device` tells where the heads are, for an operation that has yet to tell of any place. */
export function mediumViewOf(
  reading: Reading,
  ccwAddress: number | undefined,
  device: RoomDevice | undefined,
): MediumView | null {
  const { executions, start } = reading;
  const { medium } = start;
  const chosen = executions.findLastIndex((each) => each.ccwAddress === ccwAddress);
  const placed = (chosen < 0 ? executions : executions.slice(0, chosen + 1)).filter(
    ({ position }) => position,
  );
  if (!medium) return null;
  if (medium instanceof Pack) {
    const position = placed.at(-1)?.position ?? presentTrack(device);
    return position?.kind === 'disk' ? trackView(reading, medium, position, placed.at(-1)) : null;
  }
  const blockAfter = ({ position }: Partial<Execution> = {}): number =>
    position?.kind === 'tape' ? position.block : (start.block ?? 0);
  const isUnderWay = !reading.csw && reading.nextCcwAddress === undefined && chosen < 0;
  return tapeView(medium, blockAfter(placed.at(isUnderWay ? -1 : -2)), blockAfter(placed.at(-1)));
}

function presentTrack(device: RoomDevice | undefined): DiskPosition | undefined {
  const orientation = device?.kind === 'disk' ? device.orientation : undefined;
  if (!orientation) return undefined;
  const { cylinder, head } = orientation;
  return { kind: 'disk', cylinder, head, recordIndex: null, field: null };
}

function tapeView(reel: Reel, from: number, block: number): TapeView {
  const first = Math.max(Math.min(block, reel.length) - BLOCKS_EACH_SIDE, 0);
  const blocks = reel.blocks
    .slice(first, block + BLOCKS_EACH_SIDE)
    .map((each, index): TapeView['blocks'][number] => {
      const place = { block: first + index };
      if (each.kind === 'mark')
        return { ...place, kind: 'mark', title: 'TM', length: 0, preview: '' };
      const { length } = each.data;
      const label = labelIdentifier(each.data);
      const preview = printable(each.data.subarray(0, PREVIEW_LENGTH), '.').trimEnd();
      return {
        ...place,
        kind: label ? 'label' : 'data',
        title: label ?? bytes(length),
        length,
        preview,
      };
    });
  return { kind: 'tape', block, from, totalBlocks: reel.length, blocks };
}

function trackView(
  { start }: Reading,
  pack: Pack,
  position: DiskPosition,
  execution: Execution | undefined,
): TrackView | null {
  const { cylinder, head, field } = position;
  if (!pack.hasTrack(cylinder, head)) return null;
  const track = pack.track(cylinder, head);
  const isOnTrack = position.recordIndex !== null && position.recordIndex < track.records.length;
  const recordIndex = isOnTrack ? position.recordIndex : null;
  const hasCompared =
    execution &&
    isSearch(start.device, execution.command) &&
    !(execution.unitStatus & UnitStatus.UnitCheck);
  return {
    kind: 'disk',
    cylinder,
    head,
    homeAddress: decodeHomeAddress(encodeHomeAddress(track.homeAddress)),
    records: track.records.map((record) => ({
      record: record.record,
      count: decodeCount(encodeCount(record)),
      keyLength: record.key.length,
      dataLength: record.data.length,
      key: record.key.slice(),
      data: record.data.slice(0, DATA_SHOWN),
    })),
    recordIndex,
    field,
    comparison: hasCompared ? comparisonOf(execution, track, recordIndex) : undefined,
  };
}

function comparisonOf(
  execution: Execution,
  track: Track,
  recordIndex: number | null,
): TrackView['comparison'] {
  const found = fieldSearched(execution, track, recordIndex);
  if (!found) return undefined;
  const satisfied = (execution.unitStatus & UnitStatus.StatusModifier) !== 0;
  return { argument: hexBytes(dataOf(execution)), found: hexBytes(found), satisfied };
}

function fieldSearched(
  { command, position }: Execution,
  track: Track,
  recordIndex: number | null,
): Uint8Array | undefined {
  if ((command & ~MULTITRACK) === DiskCommand.SearchHomeAddressEqual) {
    return encodeHomeAddress(track.homeAddress).subarray(1);
  }
  if (recordIndex === null || position?.kind !== 'disk') return undefined;
  const record = track.records[recordIndex];
  if (position.field === 'count') return encodeId(record);
  return position.field === 'key' ? record.key : joinBytes([record.key, record.data]);
}
