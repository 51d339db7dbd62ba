/** The Model 20's fixed sectors, as ten records of 270 bytes on each track. Sector 0 is record 1. */
import { CcwFlag, DiskCommand } from '../../../../shared/ccw';
import { UnitStatus } from '../../../../shared/csw';
import { type PackType, trackAddress } from '../../../../shared/disk-geometry';
import { byte, defineBlock, halfword } from '../../control-blocks/block';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { findRecord, seek } from '../../services/disk-io';
import { ACCEPT_ERRORS, type CcwStep, execute } from '../../services/physical-io';
import type { FileTable } from '../language/definition';
import type { Model20 } from '../machine';

export const SECTOR_LENGTH = 270;
export const SECTORS_OF_TRACK = 10;

/** Bits of the Model 20's sense byte. */
export const SectorSense = { DataCheck: 0x08, NoRecordFound: 0x02 } as const;

const ERROR_BLOCK_OFFSET = 64;
const ErrorOffset = { Ccw: 8, CountArea: 14 } as const;

/** What _name_`A` points to, followed by the Model 20's six-byte CCW and its count area. */
const ErrorBlock = defineBlock(20, {
  sense: byte(0),
  sectorsLeft: byte(1),
  unitStatus: byte(2),
  ccwAddress: halfword(6),
  command: byte(ErrorOffset.Ccw),
  sectorCount: byte(ErrorOffset.Ccw + 1),
  dataAddress: halfword(ErrorOffset.Ccw + 2),
  countAddress: halfword(ErrorOffset.Ccw + 4),
  cylinder: halfword(ErrorOffset.CountArea + 1),
  head: halfword(ErrorOffset.CountArea + 3),
  sector: byte(ErrorOffset.CountArea + 5),
});

interface Drive {
  readonly unit: number;
  readonly packType: PackType;
}

export interface Transfer {
  readonly direction: 'read' | 'write';
  readonly drive: Drive;
  /** The first, counted from the start of the pack. */
  readonly sector: number;
}

interface BlockFile extends FileTable {
  readonly IOAREA1: number;
  readonly BLKSIZE: number;
  readonly VERIFY: 'NO' | undefined;
}

export function sectorsFor(length: number): number {
  return Math.ceil(length / SECTOR_LENGTH);
}

function trackOf({ packType }: Drive, sector: number): ReturnType<typeof trackAddress> {
  return trackAddress(packType, Math.floor(sector / SECTORS_OF_TRACK));
}

export function* seekSector(task: Task, drive: Drive, sector: number): Work {
  yield* execute(task, drive.unit, [seek(trackOf(drive, sector))]);
}

/** Only the counts are sent, so the drive fills each sector with zeros. */
export function* formatTrack(task: Task, drive: Drive, number: number): Work {
  const track = trackAddress(drive.packType, number);
  const id = [track.cylinder >> 8, track.cylinder, track.head >> 8, track.head];
  const writes = Array.from({ length: SECTORS_OF_TRACK }, (_, sector) => ({
    command: DiskCommand.WriteCountKeyAndData,
    data: Uint8Array.of(...id, sector + 1, 0, SECTOR_LENGTH >> 8, SECTOR_LENGTH),
  }));
  yield* execute(task, drive.unit, [...findRecord({ ...track, record: 0 }), ...writes]);
}

/** Points _name_`A` at a block that has the sense byte. */
export function postError(
  machine: Model20,
  file: FileTable,
  sense: number,
): ReturnType<typeof ErrorBlock.at> {
  const block = file.origin - machine.base + ERROR_BLOCK_OFFSET;
  file.errorPointer = block;
  return Object.assign(ErrorBlock.at(machine.task.storage, machine.base + block), {
    sense,
    unitStatus: UnitStatus.ChannelEnd | UnitStatus.DeviceEnd | UnitStatus.UnitCheck,
    ccwAddress: block + ErrorOffset.Ccw,
    countAddress: block + ErrorOffset.CountArea,
  });
}

/** Moves a block to or from IOAREA1, a track at a time. Gives the sense byte: zero if all went well. */
export function* transfer(machine: Model20, file: BlockFile, request: Transfer): Work<number> {
  const { direction, drive, sector: first } = request;
  const sectorCount = sectorsFor(file.BLKSIZE);
  const area = machine.real(file.IOAREA1, sectorCount * SECTOR_LENGTH);
  const command = direction === 'read' ? DiskCommand.ReadData : DiskCommand.WriteData;
  const verifies = direction === 'write' && !file.VERIFY;

  for (let done = 0; done < sectorCount;) {
    const track = trackOf(drive, first + done);
    const sector = (first + done) % SECTORS_OF_TRACK;
    const count = Math.min(SECTORS_OF_TRACK - sector, sectorCount - done);
    const pass = (step: CcwStep): CcwStep[] =>
      Array.from({ length: count }, (_, index) => [
        // The one seek at the head of the chain serves them all.
        ...findRecord({ ...track, record: sector + index + 1 }).slice(1),
        { ...step, address: area + (done + index) * SECTOR_LENGTH, length: SECTOR_LENGTH },
      ]).flat();
    const check = verifies ? pass({ command: DiskCommand.ReadData, flags: CcwFlag.Skip }) : [];
    const program = [seek(track), ...pass({ command }), ...check];
    const { ccb, data } = yield* execute(machine.task, drive.unit, program, ACCEPT_ERRORS);
    if (ccb.unrecoverableError || data.length < SECTOR_LENGTH) {
      const isDataCheck = ccb.unrecoverableError && !ccb.noRecordFound;
      const sense = isDataCheck ? SectorSense.DataCheck : SectorSense.NoRecordFound;
      file.faultyArea = file.IOAREA1;
      const place = { ...track, sector, sectorsLeft: sectorCount - done };
      Object.assign(postError(machine, file, sense), place, {
        command,
        sectorCount,
        dataAddress: file.IOAREA1,
      });
      return sense;
    }
    done += count;
  }
  return 0;
}
