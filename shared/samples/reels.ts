/** The reels that the samples, demos and lessons bring with them. The people are made up. */
import type { LentReel } from './sample';

export const PAYROLL_REEL: LentReel = {
  name: 'Payroll, this week',
  serial: '111111',
  file: {
    id: 'PAYROLL.MASTER',
    created: '75164',
    expires: '99365',
    records: [
      '1001  ABBOTT, R       MACHINE ROOM    142.50',
      '1002  BAPTISTE, M     KEYPUNCH        118.00',
      '1003  CHEN, L         PROGRAMMING     196.25',
      '1004  DVORAK, J       TAPE LIBRARY    124.75',
      '1005  ELLIS, P        ACCOUNTS        151.00',
    ],
  },
};

/** The same file on another serial: easy to take from the rack by mistake. */
export const OLD_PAYROLL_REEL: LentReel = {
  name: 'Payroll, last week',
  serial: '222222',
  file: {
    id: 'PAYROLL.MASTER',
    created: '75157',
    expires: '99365',
    records: [
      '1001  ABBOTT, R       MACHINE ROOM    139.00',
      '1002  BAPTISTE, M     KEYPUNCH        118.00',
      '1003  CHEN, L         PROGRAMMING     190.50',
    ],
  },
};

export const EMPTY_PAYROLL_REEL: LentReel = { ...PAYROLL_REEL, file: undefined };

export const FIRST_SHORT_REEL: LentReel = { name: 'Sales, reel 1', serial: '300001', feet: 10 };
export const SECOND_SHORT_REEL: LentReel = { name: 'Sales, reel 2', serial: '300002', feet: 10 };
