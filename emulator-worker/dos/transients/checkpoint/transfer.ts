/** What taking a checkpoint and restarting from one have in common. */
import { Command } from '../../../../shared/ccw';
import { cuu } from '../../../../shared/format';
import { commandMessageLine } from '../../../../shared/messages/commands';
import type { Message, MessageValues } from '../../../../shared/messages/message';
import { K } from '../../../machine/storage';
import { TapeMode } from '../../control-blocks/device-types';
import { unitName } from '../../control-blocks/logical-units';
import { Nucleus } from '../../control-blocks/nucleus';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { typeLines } from '../../services/console';
import { cancelJob } from '../../services/phases';
import type { CcwStep } from '../../services/physical-io';

/** Where the status record and the position records are put together and taken apart. */
export const RECORD_AREA = Nucleus.ltaCommon;

const STORAGE_RECORD_LENGTH = 32 * K;

interface StorageArea {
  readonly address: number;
  readonly length: number;
}

export function storageRecords(firstByte: number, lastByte: number): StorageArea[] {
  const areas: StorageArea[] = [];
  for (let address = firstByte; address <= lastByte; address += STORAGE_RECORD_LENGTH) {
    areas.push({ address, length: Math.min(STORAGE_RECORD_LENGTH, lastByte + 1 - address) });
  }
  return areas;
}

const DENSITY_BITS = 0xc0;

/** A seven-track drive keeps all eight bits only with its data converter on. */
export function inBinaryMode(task: Task, unit: number, step: CcwStep): CcwStep[] {
  const pub = task.pub(unit);
  if (!pub?.sevenTrack) return [step];
  const mode = (pub.mode & DENSITY_BITS) | (TapeMode.SevenTrackStandard & ~DENSITY_BITS);
  return [{ command: mode | Command.NoOperation }, step];
}

export function* tell(
  task: Task,
  message: Message,
  unit: number,
  values: MessageValues = {},
): Work {
  const device = { unit: unitName(unit), cuu: cuu(task.pub(unit)?.deviceAddress ?? 0) };
  yield* typeLines(task, commandMessageLine(message, { ...device, ...values }));
}

export function* giveUp(
  task: Task,
  message: Message,
  unit: number,
  values?: MessageValues,
): Work<never> {
  yield* tell(task, message, unit, values);
  return cancelJob(task);
}
