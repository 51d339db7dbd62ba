/** Messages that count the errors of tapes, by drive and by reel. */
import type { Message } from './message';

const GOES_TO_CONSOLE = "The reel's figures are typed here instead, as 4E00I.";

export const STATISTICS_MESSAGES = {
  tapeErrors: {
    number: '1I80I',
    text: 'MAGNETIC TAPE ERRORS',
    cause:
      'A job that met bad tape has ended. Each row is a drive: PRE blocks that could not be read ' +
      'at all, RDE and WTE blocks that were read or written again, ERG erase gaps, NRC noise.',
    action: 'If one drive keeps appearing, clean it.',
  },
  volumeErrors: {
    number: '4E00I',
    text:
      '{serial:6} {cuu} TR={temporaryReads} TW={temporaryWrites} NB={noiseRecords} ' +
      'PR={permanentReads} PW={permanentWrites} SIO={startIos}',
    cause:
      'The job has done with a reel that gave errors: temporary ones in reading and writing (TR, ' +
      'TW), noise blocks (NB) and permanent ones (PR, PW), in so many START I/Os.',
    action: 'If one reel keeps appearing, copy it and retire it.',
  },
  fileFull: {
    number: '4E01I',
    text: 'ESTV DATA SET FULL',
    cause: `The extent of ESTVFLE has no room for another record. ${GOES_TO_CONSOLE}`,
    action: 'Give ESTVFLE a standard label with another extent.',
  },
  fileUnreadable: {
    number: '4E02I',
    text: 'ESTV DATA SET CANNOT BE READ',
    cause: `There was a disk error in looking for the end of ESTVFLE. ${GOES_TO_CONSOLE}`,
  },
  fileUnwritable: {
    number: '4E03I',
    text: 'ESTV RECORD NOT WRITTEN ON {fileId}',
    cause: `There was a disk error in writing on ESTVFLE. ${GOES_TO_CONSOLE}`,
  },
  foreignData: {
    number: '4E04I',
    text: 'ESTV DATA SET HOLDS OTHER DATA',
    cause: `The extent of ESTVFLE has another file's records, which are kept. ${GOES_TO_CONSOLE}`,
    action: 'Give ESTVFLE a standard label with an empty extent.',
  },
  notOnDisk: {
    number: '4E05I',
    text: 'ESTVFLE UNIT NOT ASSIGNED TO ITS PACK',
    cause: `The unit in the EXTENT of ESTVFLE is not a disk with that serial. ${GOES_TO_CONSOLE}`,
  },
  invalidExtent: {
    number: '4E06I',
    text: 'ESTVFLE EXTENT INVALID',
    cause: `ESTVFLE has no extent, or one that is not free for users' files. ${GOES_TO_CONSOLE}`,
  },
} as const satisfies Record<string, Message>;
