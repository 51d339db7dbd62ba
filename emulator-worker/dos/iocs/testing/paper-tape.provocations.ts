import type { Provocations } from '../../../operator/testing/provocation';
import { runOn } from './unit-record';

export const PROVOCATIONS: Provocations = {
  '4P02D': () =>
    runOn({
      type: '1018',
      faults: 1,
      code: [' OPEN FILE', ' PUT FILE', ' CLOSE FILE'],
      data: ['FILE DTFPT DEVADDR=SYS006,DEVICE=1018,IOAREA1=AREA1,BLKSIZE=2'],
    }),
};
