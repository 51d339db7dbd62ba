/** The roots of the open tree: IBMDOPS for stream files, and IBMDOPP for buffered consecutive ones. */
import { PLI_ERRORS, type PliError } from '../../../../../shared/messages/pli-errors';
import { SystemUnit } from '../../../control-blocks/logical-units';
import { openFile } from '../../../iocs/open-calls';
import type { Work } from '../../../runtime/routine';
import { CARD_LENGTH } from '../../../services/system-files';
import { type Fcb, FileAttribute } from '../../interface/file-blocks';
import { mediumKind } from '../../interface/media';
import type { OpenRequest } from '../../resident/files';
import { acquire, callTransient, type Transient } from '../../resident/loader';
import type { Runtime } from '../../resident/runtime';
import { TAB_TABLE } from '../tab-table';
import { BUFFERED_FIXED } from './consecutive';
import { buildTable, environmentNumber } from './tables';

/** It gives the reason for UNDEFINEDFILE, if it cannot open the file. */
export type OpenRoot = Transient<OpenRequest, PliError | undefined>;

const FILENAME_LENGTH = 7;
const LONGEST_PRINT_LINE = 132;

export function rootFor(fcb: Fcb): OpenRoot {
  return fcb.attributes & FileAttribute.STREAM ? OPEN_STREAM : OPEN_BUFFERED;
}

function suitsDevice(fcb: Fcb): boolean {
  const isInput = (fcb.attributes & FileAttribute.INPUT) !== 0;
  const medium = mediumKind(fcb.device);
  if (fcb.attributes & (FileAttribute.UPDATE | FileAttribute.KEYED | FileAttribute.BACKWARDS))
    return false;
  if (medium === 'independent') return isInput === (fcb.unit === SystemUnit.SYSIPT);
  return medium === 'card' || (medium === 'printer' && !isInput);
}

function isPrinter(fcb: Fcb): boolean {
  return fcb.unit === SystemUnit.SYSLST || mediumKind(fcb.device) === 'printer';
}

function declaredSize(rt: Runtime, fcb: Fcb): number | undefined {
  return environmentNumber(rt, fcb, 'RECSIZE') ?? environmentNumber(rt, fcb, 'BLKSIZE');
}

function* openTable(rt: Runtime, { fcb, title }: OpenRequest): Work {
  fcb.format = 'F';
  buildTable(rt, fcb, (title ?? fcb.name).slice(0, FILENAME_LENGTH));
  yield* openFile(rt.task, { origin: fcb.dtf });
  fcb.nextOpen = rt.tca.openChain;
  rt.tca.openChain = fcb.origin;
  fcb.isOpen = true;
}

export const OPEN_STREAM: OpenRoot = {
  name: 'IBMDOPS',
  *run(rt, request) {
    const { fcb } = request;
    if (!suitsDevice(fcb)) return PLI_ERRORS.unsuitableDevice;
    const control = fcb.attributes & FileAttribute.PRINT ? 1 : 0;
    const defaults = control ? yield* callTransient(rt, TAB_TABLE, undefined) : undefined;
    const declared = declaredSize(rt, fcb);
    const usual = defaults?.lineSize ?? (isPrinter(fcb) ? LONGEST_PRINT_LINE : CARD_LENGTH);
    fcb.lineSize = request.lineSize ?? (declared === undefined ? usual : declared - control);
    fcb.pageSize = request.pageSize ?? defaults?.pageSize ?? 1;
    if (fcb.lineSize < 1 || fcb.lineSize > LONGEST_PRINT_LINE || fcb.pageSize < 1)
      return PLI_ERRORS.badLineSize;
    fcb.recordSize = fcb.lineSize + control;
    yield* openTable(rt, request);
    if (control) Object.assign(fcb, { control: '1', lineNumber: 1 });
    if (control && fcb.name === 'SYSPRINT') rt.tca.sysprint = fcb.origin;
    return undefined;
  },
};

export const OPEN_BUFFERED: OpenRoot = {
  name: 'IBMDOPP',
  *run(rt, request) {
    const { fcb } = request;
    if (!suitsDevice(fcb)) return PLI_ERRORS.unsuitableDevice;
    fcb.recordSize = declaredSize(rt, fcb) ?? CARD_LENGTH;
    yield* openTable(rt, request);
    fcb.transmitter = yield* acquire(rt, BUFFERED_FIXED);
    return undefined;
  },
};
