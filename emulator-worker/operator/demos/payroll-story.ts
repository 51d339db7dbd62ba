/** The payroll job and its two reels, which several demos and lessons share. */
import { OLD_PAYROLL_REEL, PAYROLL_REEL } from '../../../shared/samples/reels';
import { sampleNamed } from '../../../shared/samples/shelf';
import { type Condition, type Ending, type Guide, type GuideStep, typed } from './guide';

export const DRIVE = 0x180;

export const PAYROLL_DECK = { name: 'Print the payroll', text: sampleNamed('read-tape').deck };

export const PAYROLL_PROPS: Pick<Guide, 'begins' | 'reels' | 'decks' | 'drives'> = {
  begins: 'at-prompt',
  reels: { 'this-week': PAYROLL_REEL, 'last-week': OLD_PAYROLL_REEL },
  decks: { payroll: PAYROLL_DECK },
  drives: [DRIVE],
};

const RIGHT_REEL_MOUNTED: Condition = {
  kind: 'mounted',
  deviceAddress: DRIVE,
  serial: '111111',
};

export const JOB_CANCELLED: Ending = {
  when: typed(' CANCEL'),
  text: 'The job was cancelled, and the console says why. No harm is done: start again to have another go.',
};

/** For a step that is to end at a message, which the visitor may have forestalled or answered. */
export const JOB_OVER: readonly Ending[] = [
  JOB_CANCELLED,
  {
    when: typed('EOJ '),
    text: 'The job has ended sooner than planned. Start again to see the whole story.',
  },
];

const WRONG_REEL_READ: Ending = {
  when: typed('EOJ PAYROLL'),
  text: "The job ended without this week's reel. That is how the wrong pay gets printed. Start again to have another go.",
};

/** From the 4112A prompt to the end of the job. */
export const SWAP_THE_REEL: readonly GuideStep[] = [
  {
    text: '4112A: the job asks for reel 111111, but drive 180 holds 222222. Your turn: mount "Payroll, this week" from the library on drive 180.',
    focus: DRIVE,
    until: [RIGHT_REEL_MOUNTED],
    otherwise: [JOB_CANCELLED, WRONG_REEL_READ],
  },
  {
    text: 'Now tell the system that there is a new tape: type NEWTAP on the console and press END (the Enter key).',
    focus: 'console',
    until: [typed('EOJ PAYROLL')],
    otherwise: [JOB_CANCELLED],
  },
];

export const PAYROLL_PRINTED: Guide['closing'] = {
  text: "The label was checked again and found right, and this week's payroll is on the printer.",
  focus: 'printer',
};
