/** The lessons. The visitor does the work, and the state of the real machine moves each step on. */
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

const loadTheSystem: Guide = {
  kind: 'lesson',
  name: 'load-system',
  title: 'Load the system',
  summary: 'Start the day as an operator did: LOAD, REQUEST and the date.',
  begins: 'reset',
  steps: [
    {
      text: 'The machine has been reset. See that the load-unit dials say 190, the drive with the system pack, and press LOAD.',
      focus: 'panel',
      until: [{ kind: 'dos-stage', stage: 'awaiting-request' }, typed('0I10A')],
    },
    {
      text: 'The supervisor has been read from the disk, and the WAIT light is on. It waits to learn where its operator is: press REQUEST on the console.',
      focus: 'console',
      until: [typed('0I10A')],
    },
    {
      text: 'The machine has no calendar. Type SET DATE=06/15/75,CLOCK=09/00/00 and press END (the Enter key). Any date will do, with two digits in each part.',
      focus: 'console',
      until: [typed('1I00A')],
    },
  ],
  closing: {
    text: 'DOS is loaded. BG is the background partition, where job control now waits for a command or a job.',
    focus: 'console',
  },
};

const runAJob: Guide = {
  kind: 'lesson',
  name: 'run-job',
  title: 'Run a job',
  summary: 'Put a deck in the reader, start it, and collect the listing.',
  begins: 'at-prompt',
  decks: { list: { name: 'Cards to printer', text: sampleNamed('list-cards').deck } },
  steps: [
    {
      text: 'A job is a deck of cards: job control statements, a program and its data. Put the deck "Cards to printer" from the library in the reader.',
      focus: 'cards',
      until: [{ kind: 'cards-in-reader' }, typed('// JOB')],
    },
    {
      text: 'Job control is waiting at its BG prompt. Press END (the Enter key) with nothing typed, which tells it to go on to the reader.',
      focus: 'console',
      until: [typed('// JOB')],
    },
    {
      text: 'The job has three steps: the assembler translates the program, the linkage editor makes it ready, and it runs. Watch the hopper empty.',
      focus: 'printer',
      until: [typed('EOJ ')],
      otherwise: [JOB_CANCELLED],
    },
  ],
  closing: {
    text: "EOJ means end of job, and the program's output is on the last page of the listing. 1C00A says only that the reader has run out of cards.",
    focus: 'printer',
  },
};

const wrongReel: Guide = {
  kind: 'lesson',
  name: 'wrong-reel',
  title: 'The wrong reel',
  summary: 'Mount the wrong reel on purpose, read message 4112A, and recover.',
  ...PAYROLL_PROPS,
  steps: [
    {
      text: 'Make the mistake yourself: mount "Payroll, last week" from the library on drive 180. Its label says serial 222222.',
      focus: DRIVE,
      until: [{ kind: 'mounted', deviceAddress: DRIVE, serial: '222222' }],
    },
    {
      text: 'Put the deck "Print the payroll" from the library in the reader. Its TLBL card asks for serial 111111.',
      focus: 'cards',
      until: [{ kind: 'cards-in-reader' }, typed('// JOB')],
    },
    {
      text: 'Press END (the Enter key) on the console to start the job, and wait for the program to open its tape.',
      focus: 'console',
      until: [typed('4112A')],
      otherwise: JOB_OVER,
    },
    ...SWAP_THE_REEL,
  ],
  closing: PAYROLL_PRINTED,
};

export const LESSONS: readonly Guide[] = [loadTheSystem, runAJob, wrongReel];
