import type { Provocations } from '../../../operator/testing/provocation';
import { TestOperator } from '../../../operator/testing/test-operator';
import { newPack, withFile } from './disk-jobs';
import { disketteOf, nearlyFull, readDiskette, writeDiskette } from './diskette-jobs';

export const PROVOCATIONS: Provocations = {
  '4329D': () =>
    readDiskette({ diskette: disketteOf('FLOP01', ['ONE']), serials: ['FLOP01', 'FLOP02'] }),
  '4450D': () => writeDiskette(27, { diskette: nearlyFull('FLOP01') }),
  '8U32D': () =>
    TestOperator.withDos()
      .mount(0x191, withFile(newPack('WORK01', '2314'), 'PAYROLL', [100, 10]))
      .runDeck(
        "// JOB A\n// ASSGN SYS002,X'191'\n// EXEC INTDSK\n// UID IQ\nVOL1NEW001\n// END\n/*\n/&",
      ),
};
