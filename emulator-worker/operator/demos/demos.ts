/** The demos. Each works the real machine from a script, with real decks and reels. */
import { FIRST_SHORT_REEL, PAYROLL_REEL, SECOND_SHORT_REEL } from '../../../shared/samples/reels';
import { sampleNamed } from '../../../shared/samples/shelf';
import { type Guide, typed } from './guide';
import {
  DRIVE,
  JOB_CANCELLED,
  JOB_OVER,
  PAYROLL_PRINTED,
  PAYROLL_PROPS,
  SWAP_THE_REEL,
} from './payroll-story';

const wrongReel: Guide = {
  kind: 'demo',
  name: 'wrong-reel',
  title: 'The wrong reel',
  summary: "A job finds last week's reel on its drive, and you put things right.",
  ...PAYROLL_PROPS,
  steps: [
    {
      text: "The operator loads the payroll job, but mounts last week's reel by mistake. The program is assembled and linked, and then OPEN reads the reel's label.",
      focus: DRIVE,
      script: `
## MOUNT 180 last-week NORING
## READER 00C payroll
<<>>`,
      until: [typed('SYS004=180')],
      otherwise: JOB_OVER,
    },
    ...SWAP_THE_REEL,
  ],
  closing: PAYROLL_PRINTED,
};

const unexpiredFile: Guide = {
  kind: 'demo',
  name: 'unexpired-file',
  title: 'Writing over an unexpired file',
  summary: 'A label keeps a file from being written over until the operator allows it.',
  begins: 'at-prompt',
  reels: { payroll: PAYROLL_REEL },
  decks: { write: { name: 'Write the payroll', text: sampleNamed('write-tape').deck } },
  drives: [DRIVE],
  steps: [
    {
      text: 'This job writes a new payroll file. The reel on drive 180 has its write ring in, and still holds a file that is meant to be kept.',
      focus: DRIVE,
      script: `
## MOUNT 180 payroll
## READER 00C write
<<>>`,
      until: [typed('SYS004=180')],
      otherwise: JOB_OVER,
    },
    {
      text: '4119A: OPEN has typed the HDR1 label that it found. Its expiry date, 99365, has not come, so nothing is written until the operator decides.',
      focus: 'console',
      script: '',
      otherwise: JOB_OVER,
    },
    {
      text: 'The operator knows that the old file may go, and replies IGNORE. NEWTAP would try another reel, and CANCEL would end the job.',
      focus: 'console',
      script: '<<ignore>>',
      until: [typed('EOJ WRITEPAY')],
      otherwise: [JOB_CANCELLED],
    },
  ],
  closing: {
    text: "The old file is gone. Click HDR1 on the strip under drive 180 to see the new label, with today's date.",
    focus: DRIVE,
  },
};

const twoReels: Guide = {
  kind: 'demo',
  name: 'two-reels',
  title: 'A file on two reels',
  summary: 'A file fills its reel, and the operator mounts another for the rest.',
  begins: 'at-prompt',
  reels: { first: FIRST_SHORT_REEL, second: SECOND_SHORT_REEL },
  decks: {
    history: {
      name: 'A long file on one drive',
      text: sampleNamed('two-reels').deck.replace(/^.*,ALT\n/m, ''),
    },
  },
  drives: [DRIVE],
  steps: [
    {
      text: 'This job writes a long file, and the reel on drive 180 has only ten feet of tape before its end-of-tape marker.',
      focus: DRIVE,
      script: `
## MOUNT 180 first
## READER 00C history
<<>>`,
      until: [typed('SYS004=180')],
      otherwise: JOB_OVER,
    },
    {
      text: '4140A: the drive met the marker. The system has ended the reel with an EOV1 label, which says that the file goes on, and it has no other drive to turn to.',
      focus: 'console',
      script: '',
      otherwise: JOB_OVER,
    },
    {
      text: 'The operator mounts a second reel and replies NEWTAP. The program carries on and never knows.',
      focus: DRIVE,
      script: `
## MOUNT 180 second
<<newtap>>`,
      until: [typed('EOJ LONGFILE')],
      otherwise: [JOB_CANCELLED],
    },
  ],
  closing: {
    text: 'The file ends with EOF1 on the second reel. Click its HDR1: it has the serial of the first reel, and volume sequence number 2.',
    focus: DRIVE,
  },
};

const driveNotReady: Guide = {
  kind: 'demo',
  name: 'drive-not-ready',
  title: 'A drive that is not ready',
  summary: 'A job starts before its reel is mounted, and waits for it.',
  ...PAYROLL_PROPS,
  reels: { 'this-week': PAYROLL_REEL },
  steps: [
    {
      text: 'The operator starts the payroll job, and forgets to mount its reel on drive 180.',
      focus: 'cards',
      script: `
## READER 00C payroll
<<>>`,
      until: [typed('CCB=')],
      otherwise: JOB_OVER,
    },
    {
      text: '0P08A, intervention required: the drive is not ready. The A asks for an action and not a reply, so the keyboard stays locked.',
      focus: 'console',
      script: '',
      otherwise: JOB_OVER,
    },
    {
      text: 'The operator mounts the reel. The drive signals that it is ready, and the system tries the command again by itself.',
      focus: DRIVE,
      script: '## MOUNT 180 this-week NORING',
      until: [typed('EOJ PAYROLL')],
      otherwise: [JOB_CANCELLED],
    },
  ],
  closing: { text: 'Nothing was lost: the payroll is on the printer.', focus: 'printer' },
};

export const DEMOS: readonly Guide[] = [wrongReel, unexpiredFile, twoReels, driveNotReady];
