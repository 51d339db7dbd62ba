/** Messages of the card, printer, paper tape, cheque and optical files. 4194I to 4198I are ten52's own. */
import type { Message } from './message';

const CANCELED = 'The job is canceled.';

export const UNIT_RECORD_MESSAGES = {
  repunched: {
    number: '4000I',
    text: 'RETRY',
    cause:
      'The punch found wrong holes in a card, and the card has been punched again. A 2540 finds out a card late, so two are repeated.',
    action: 'Throw away the spoiled cards, which are in the first stacker.',
  },
  outOfSequence: {
    number: '4194I',
    text: 'MACRO OUT OF SEQUENCE {unit}={cuu}',
    cause: `Associated files work on one card in turn: GET, then PUT to punch it, then any PUTs to print on it. The program left a step out, or went back up the card or off its end. ${CANCELED}`,
  },
  notAssociated: {
    number: '4195I',
    text: 'ASSOCIATED FILES DO NOT MATCH {unit}={cuu}',
    cause: `ASOCFLE must lead from the read file to the punch file to the print file and back, and all must have the same FUNC and the same device. ${CANCELED}`,
  },
  deviceFailed: {
    number: '4196I',
    text: 'UNRECOVERABLE ERROR {unit}={cuu}',
    cause: `The device failed again when the operation was repeated, or the file has no ERROPT for a record that cannot be read. ${CANCELED}`,
  },
  unprintable: {
    number: '4197I',
    text: 'UNPRINTABLE CHARACTER {unit}={cuu}',
    cause:
      'A line had a character that is not on the print train, and the file has UCS=ON. A blank was printed, and the job goes on.',
  },
  tooManySorters: {
    number: '4198I',
    text: 'NO EXTERNAL LINE FREE {file} {unit}={cuu}',
    cause: `Six cheque sorter files are open already, or another is open on this sorter. ${CANCELED}`,
  },
  invalidFormat: {
    number: '4885I',
    text: 'INVALID FORMAT RECORD {unit}={cuu}',
    cause: `With MODE=O or R the first card must read like " FORMAT (21,29),(41,45)", with columns in rising order. For a 3886, the phase named by FRNAME or SETDEV is not a format record, or is longer than FRSIZE. ${CANCELED}`,
  },
  sorterError: {
    number: '4MR1I',
    text: 'EXTERNAL INTERRUPT I/O ERROR {file} {unit}={cuu}',
    cause:
      'The sorter failed while it read a document. The document is in the reject pocket, and the program is told.',
  },
  noSecondaryUnit: {
    number: '4MR2I',
    text: 'SCU NOT OPERATIONAL {file} {unit}={cuu}',
    cause: `The file has ADDRESS=DUAL, and its SECADDR unit is not assigned to a sorter. ${CANCELED}`,
  },
  tapePunchError: {
    number: '4P01I',
    text: 'DATA CHECK {unit}={cuu}',
    cause:
      "A character was punched wrongly in paper tape, and could not be mended. The file's ERROPT says what happens next; with shifted codes the job is canceled.",
  },
  tapePunchDecision: {
    number: '4P02D',
    text: 'DATA CHECK {unit}={cuu}',
    cause:
      'A character was punched wrongly in paper tape, and could not be mended. The file has no ERROPT.',
    replies: [
      {
        reply: 'IGNORE',
        effect: 'Leaves the wrong character in the tape, and goes on.',
        harm: 'risks',
      },
      { reply: 'CANCEL', effect: 'Cancels the job.' },
    ],
  },
} as const satisfies Record<string, Message>;
