/** DTFDA: blocks without keys, at the sector that SEEKADR names as MBBCCHHR. */
import { isTrackAddress, trackNumber } from '../../../../shared/disk-geometry';
import { hexBytes } from '../../../../shared/format';
import { FileType } from '../../../media/vtoc-labels';
import { byte, defineBlock, halfword } from '../../control-blocks/block';
import type { Work } from '../../runtime/routine';
import type { Call } from '../calls';
import { type DirectFile, DTFDA } from '../language/magnetic-dtfs';
import { fileError, type Model20, programmingError } from '../machine';
import { access } from './access';
import { extentsOf, openExtents } from './extents';
import { giveBack } from './protection';
import { SECTORS_OF_TRACK, sectorsFor, seekSector, transfer, type Transfer } from './sectors';

/** The first byte of ERRBYTE. The second is the sense byte. */
const AddressError = { Invalid: 0x8000, OutsideExtents: 0x4000 } as const;

const SeekField = defineBlock(8, {
  volume: byte(0),
  bin: halfword(1),
  cylinder: halfword(3),
  head: halfword(5),
  sector: byte(7),
});

/** CNVRT: five packed digits, CCCHR, become the last four bytes of a seek field. */
export function convertAddress(machine: Model20, { first: field, second: packed }: Call): void {
  const digits = hexBytes(machine.read(packed, 3)).replace(/\s/g, '');
  const [, cylinder, head, sector] =
    /^(\d{3})(\d)(\d)/.exec(digits) ?? programmingError('DATA ERROR');
  machine.write(field + SeekField.length - 4, [Number(cylinder), 0, Number(head), Number(sector)]);
}

/** The place that SEEKADR names, or what is wrong with it. */
function locate(machine: Model20, file: DirectFile): Omit<Transfer, 'direction'> | number {
  const field = SeekField.at(machine.task.storage, machine.real(file.SEEKADR, SeekField.length));
  const extents = extentsOf(machine, file).filter(({ volume }) => volume === field.volume);
  const packType = extents[0]?.packType;
  const isValid = packType && field.bin === 0 && field.sector < SECTORS_OF_TRACK;
  if (!isValid || !isTrackAddress(packType, field)) return AddressError.Invalid;
  const sector = trackNumber(packType, field) * SECTORS_OF_TRACK + field.sector;
  const drive = extents.find(({ first, end }) => sector >= first && sector < end);
  if (!drive) return AddressError.OutsideExtents;
  return sector + sectorsFor(file.BLKSIZE) > drive.end ? AddressError.Invalid : { drive, sector };
}

/** Departure: under ADRTEST=NO a wrong address ends the job, where it would have reached another file. */
function* move(machine: Model20, file: DirectFile, direction: Transfer['direction']): Work {
  const place = locate(machine, file);
  if (typeof place !== 'number')
    file.errors = yield* transfer(machine, file, { ...place, direction });
  else if (file.ADRTEST) fileError(file, 'SEEKADR IS OUTSIDE');
  else file.errors = place;
}

export const DIRECT_ACCESS = access(DTFDA, {
  OPEN: (machine, file) =>
    openExtents(machine, file, { fileType: FileType.Direct, blockLength: file.BLKSIZE }),
  CLOSE: giveBack,
  READID: (machine, file) => move(machine, file, 'read'),
  WRITEID: (machine, file) => move(machine, file, 'write'),
  WAITF: (machine, file) => machine.setHalfword(file.ERRBYTE, file.errors),
  *SEEK(machine, file) {
    const place = locate(machine, file);
    if (typeof place !== 'number') yield* seekSector(machine.task, place.drive, place.sector);
  },
});
