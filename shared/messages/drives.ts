/** The message of device error recovery that only a data cell drive has. */
import type { Message } from './message';

export const DRIVE_MESSAGES = {
  ballastCell: {
    number: '0P22I',
    text: 'BALST CELL {unit}={cuu}',
    cause:
      'The seek names a bin of the 2321 that has no data cell, only the ballast that keeps the ' +
      'array in balance.',
    action: 'Mount the cell in that bin, or correct B= on the EXTENT statement.',
  },
} as const satisfies Record<string, Message>;
