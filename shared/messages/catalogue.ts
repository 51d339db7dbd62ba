/** Every message of the system, for the help pane and the message reference. */
import { ASSEMBLER_MESSAGES } from './assembler';
import { LIBRARIAN_MESSAGES } from './librarian';
import { LINKAGE_EDITOR_MESSAGES } from './linkage-editor';
import { CHECKPOINT_MESSAGES } from './checkpoint';
import { COMMAND_MESSAGES } from './commands';
import { DEVICE_MESSAGES } from './devices';
import { DISK_MESSAGES } from './disk';
import { DISKETTE_MESSAGES } from './diskette';
import { DRIVE_MESSAGES } from './drives';
import { IPL_MESSAGES } from './ipl';
import type { Message } from './message';
import { MODEL_20_MESSAGES } from './model20';
import { MULTI_FILE_MESSAGES } from './multi-file';
import { PLI_COMPILER_MESSAGES, PLI_MESSAGES } from './pli';
import { PLI_ERRORS, PLI_SIGNALS } from './pli-errors';
import { PLI_FILE_ERRORS } from './pli-files';
import { STATISTICS_MESSAGES } from './statistics';
import { TAPE_MESSAGES } from './tape';
import { TERMINATION_MESSAGES } from './termination';
import { UNIT_RECORD_MESSAGES } from './unit-record';
import { UTILITY_MESSAGES } from './utilities';

export interface MessageFamily {
  readonly title: string;
  readonly messages: readonly Message[];
}

/** In the order of their numbers. */
export const MESSAGE_FAMILIES: readonly MessageFamily[] = [
  { title: 'Checkpoint and restart', messages: Object.values(CHECKPOINT_MESSAGES) },
  { title: 'Loading the system', messages: Object.values(IPL_MESSAGES) },
  { title: 'Device errors', messages: Object.values({ ...DEVICE_MESSAGES, ...DRIVE_MESSAGES }) },
  { title: 'Cancellation and end of program', messages: Object.values(TERMINATION_MESSAGES) },
  { title: 'Job control and the attention routine', messages: Object.values(COMMAND_MESSAGES) },

  { title: 'Tape error statistics', messages: Object.values(STATISTICS_MESSAGES) },
  { title: 'Linkage editor', messages: Object.values(LINKAGE_EDITOR_MESSAGES) },
  { title: 'Librarian', messages: Object.values(LIBRARIAN_MESSAGES) },
  { title: 'Tape labels and logical IOCS', messages: Object.values(TAPE_MESSAGES) },
  { title: 'Disk labels', messages: Object.values(DISK_MESSAGES) },
  { title: 'Diskette files', messages: Object.values(DISKETTE_MESSAGES) },
  { title: 'Cards, printers and documents', messages: Object.values(UNIT_RECORD_MESSAGES) },
  { title: 'Model 20 programs', messages: Object.values(MODEL_20_MESSAGES) },
  { title: 'Utilities', messages: Object.values(UTILITY_MESSAGES) },
  { title: 'Multi-file tape package', messages: Object.values(MULTI_FILE_MESSAGES) },
  { title: 'Assembler', messages: Object.values(ASSEMBLER_MESSAGES) },
  {
    title: 'PL/I compiler and library',
    messages: Object.values({ ...PLI_COMPILER_MESSAGES, ...PLI_MESSAGES }),
  },
  {
    title: 'Errors in PL/I programs',
    messages: [...Object.values({ ...PLI_ERRORS, ...PLI_FILE_ERRORS }), ...PLI_SIGNALS],
  },
];

/** The entry for a number as it was printed: `1S03D` finds `1S0nD`, and `4455A` finds `4n55A`. */
export function findMessage(printedNumber: string): Message | undefined {
  const messages = MESSAGE_FAMILIES.flatMap((family) => family.messages);
  const anyField = `${printedNumber.slice(0, 3)}n${printedNumber.slice(4)}`;
  const anyFile = `${printedNumber[0]}n${printedNumber.slice(2)}`;
  return (
    messages.find((message) => message.number === printedNumber) ??
    messages.find((message) => message.number === anyFile) ??
    messages.find((message) => message.number === anyField)
  );
}
