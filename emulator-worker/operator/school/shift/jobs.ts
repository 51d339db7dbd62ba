/** The kinds of job on a run sheet. Each comes with one of its own troubles, or with none. */
import { decimal } from '../../../../shared/format';
import { type Brief, FOR_EVER, type Job, type RackedReel, type WrittenFile } from './night';

const RECORDS = 6;
const END_OF_JOB = '/&';

const mountInput = (drive: string, { key }: RackedReel): string =>
  `## MOUNT ${drive} ${key} NORING`;
const mountOutput = (drive: string, { key }: RackedReel): string => `## MOUNT ${drive} ${key}`;
const assign = (unit: string, drive: string): string => `// ASSGN ${unit},X'${drive}'`;

const sticker = (name: string): string => name[0] + name.slice(1).toLowerCase();
const entry = (name: string, number: number): string => `${name} ENTRY ${decimal(number, 3)}`;

function fileOf(name: string, more: WrittenFile = {}): WrittenFile {
  return { id: `${name}.FILE`, records: `${name} ENTRY ###`, repeat: String(RECORDS), ...more };
}

function listing({ name, drive }: Brief, first: RackedReel, records: number): Job {
  const label = `// TLBL MASTER,'${name}.FILE',,${first.serial},1`;
  const lines = Array.from({ length: records }, (_, index) => ({
    printed: entry(name, index + 1),
  }));
  return {
    note: `TAPELIST prints ${name}.FILE. In: ${first.serial} on ${drive}.`,
    cards: [`// JOB ${name}`, assign('SYS004', drive), label, '// EXEC TAPELIST', END_OF_JOB],
    mounts: [mountInput(drive, first)],
    handling: [],
    done: () => ({ completed: name, all: lines }),
    midway: entry(name, 2),
  };
}

function report(brief: Brief): Job {
  return listing(brief, brief.night.master(sticker(brief.name), fileOf(brief.name)), RECORDS);
}

function staleRunSheet(brief: Brief): Job {
  const { night, name, drive } = brief;
  const right = night.master(sticker(name), fileOf(name));
  const old = night.master(sticker(name), fileOf(name, { records: `${name} OF LAST WEEK ###` }));
  const job = listing(brief, right, RECORDS);
  return {
    ...job,
    note: job.note.replace(right.serial, old.serial),
    mounts: [mountInput(drive, old)],
    handling: ['## AWAIT 4112A', mountInput(drive, right), '<<newtap>>'],
    trouble: `the run sheet named last week's reel, ${old.serial}, in place of ${right.serial}`,
  };
}

function wornReel(brief: Brief): Job {
  const { night, name, drive } = brief;
  const spoilt = 3 + night.dice.roll(RECORDS - 2);
  const records = Array.from({ length: RECORDS }, (_, index) =>
    index + 1 === spoilt ? `${name} EN?RY 0%!` : entry(name, index + 1),
  );
  const blocksBeforeData = 3;
  const worn = night.master(
    sticker(name),
    fileOf(name, { records: records.join('\n'), repeat: '1' }),
    {
      'bad-spots': [{ block: String(blocksBeforeData + spoilt - 1), permanent: 'true' }],
    },
  );
  const copy = night.master(`${sticker(name)}, copy`, fileOf(name));
  const rerun = [mountInput(drive, copy), `## READER 00C ${name.toLowerCase()}`, '<<>>'];
  return {
    ...listing(brief, worn, RECORDS),
    handling: ['<<cancel>>', '## AWAIT 1C00A', ...rerun, '<<ignore>>'],
    trouble: `reel ${worn.serial} had a block that could not be read; its copy was ${copy.serial}`,
  };
}

function longReport(brief: Brief, areStickersSwapped: boolean): Job {
  const { night, name, drive } = brief;
  const firstSerial = night.newSerial();
  const onStickers = areStickersSwapped ? [1, 3, 2] : [1, 2, 3];
  const [first, second, third] = onStickers.map((number, index) => {
    const file = fileOf(name, {
      'first-serial': firstSerial,
      volume: String(index + 1),
      continued: String(index < onStickers.length - 1),
      repeat: '3',
      'numbered-from': String(3 * index + 1),
    });
    return night.master(
      `${sticker(name)} ${number} of 3`,
      file,
      index ? {} : { serial: firstSerial },
    );
  });
  const order = areStickersSwapped ? [third, second, third] : [second, third];
  const job = listing(brief, first, 9);
  return {
    ...job,
    note: `${job.note} Three reels.`,
    handling: order.flatMap((reel) => [mountInput(drive, reel), '<<newtap>>']),
    trouble: areStickersSwapped ? 'the stickers of reels 2 and 3 were swapped' : undefined,
  };
}

function loading({ night, name, drive }: Brief, output: RackedReel, records = RECORDS): Job {
  const data = Array.from({ length: records }, (_, index) => entry(name, index + 1));
  const id = `${name}.NEW`;
  const control = [assign('SYS004', drive), `// TLBL NEWFILE,'${id}',30`, '// EXEC TAPELOAD'];
  return {
    note: `TAPELOAD writes ${id}. Out: scratch ${output.serial} on ${drive}.`,
    cards: [`// JOB ${name}`, ...control, ...data, '/*', END_OF_JOB],
    mounts: [mountOutput(drive, output)],
    handling: [],
    done: () => ({
      completed: name,
      all: [data[0], data[records - 1]].map((containing) => night.written({ id, containing })),
    }),
  };
}

function falseScratch(brief: Brief): Job {
  const { night, drive } = brief;
  const file = { id: 'YEAR.END.TOTALS', records: 'TOTAL ###', repeat: '5', expires: FOR_EVER };
  const kept = night.master('Scratch', file, { ring: 'true' });
  return {
    ...loading(brief, kept),
    // OPEN has taken the serial of the first reel, and so asks about the second.
    handling: [mountOutput(drive, night.scratch()), '<<newtap>>', '<<ignore>>'],
    trouble: `"scratch" reel ${kept.serial} held the year-end totals`,
  };
}

function missingRing(brief: Brief): Job {
  const { night, drive } = brief;
  const reel = night.scratch({ ring: 'false' });
  return {
    ...loading(brief, reel),
    mounts: [mountInput(drive, reel)],
    handling: [`## RING ${drive} IN`, '<<ignore>>'],
    trouble: `scratch reel ${reel.serial} had no ring`,
  };
}

function blankReel(brief: Brief): Job {
  const reel = brief.night.rack('Scratch', {}, false);
  return {
    ...loading(brief, reel),
    handling: [`<<${reel.serial}>>`],
    trouble: `scratch reel ${reel.serial} was new, and had no label`,
  };
}

function shortReel(brief: Brief): Job {
  const { night, drive } = brief;
  const reel = night.scratch({ feet: '1' });
  const moreThanItHolds = 16;
  return {
    ...loading(brief, reel, moreThanItHolds),
    handling: [mountOutput(drive, night.scratch()), '<<newtap>>'],
    trouble: `scratch reel ${reel.serial} was too short for the file`,
  };
}

function copying({ night, name, drive, otherDrive }: Brief): Job {
  const [input, output] = [night.master(sticker(name), fileOf(name)), night.scratch()];
  const id = `${name}.COPY`;
  return {
    note: `TPTP copies ${name}.FILE. In: ${input.serial} on ${drive}. Out: scratch ${output.serial} on ${otherDrive}.`,
    cards: [
      `// JOB ${name}`,
      assign('SYS004', drive),
      assign('SYS005', otherDrive),
      `// TLBL UIN,'${name}.FILE',,${input.serial}`,
      `// TLBL UOUT,'${id}',30`,
      '// EXEC TPTP',
      '// UTT TC,FF,A=(80,80),B=(80,80),IR,OR',
      '// END',
      '/*',
      END_OF_JOB,
    ],
    mounts: [mountInput(drive, input), mountOutput(otherDrive, output)],
    handling: [],
    done: () => ({ completed: name, ...night.written({ id, containing: entry(name, RECORDS) }) }),
  };
}

function orders({ night, name }: Brief, loops: boolean): Job {
  const numbers = [1000, 3000, 5000, 7000].map((first) => first + night.dice.roll(2000));
  const bad = loops ? night.dice.pick(numbers.slice(0, -1)) : undefined;
  const data = numbers.map(
    (number) => `ORDER ${number} QTY 0120 BOX ${number === bad ? '00' : '12'}`,
  );
  const deck = (option: string): string[] => [
    `// JOB ${name}`,
    option,
    '// EXEC ORDERS',
    ...data,
    '/*',
    END_OF_JOB,
  ];
  const rerun = `${name.toLowerCase()}-rerun`;
  night.decks[rerun] = { name: `${name}, rerun`, text: deck('// UPSI 1').join('\n') };
  const breakIn = [`## AWAIT JOB ${name}`, '## AFTER 4', '## REQUEST', '<<cancel>>'];
  const good = numbers.filter((number) => number !== bad);
  return {
    note: 'ORDERS takes seconds. If it loops, rerun it without the order in register 8 of its dump.',
    cards: deck('// OPTION DUMP'),
    mounts: [],
    handling: loops ? [...breakIn, `## READER 00C ${rerun}`, '<<>>', `<<${bad}>>`] : [],
    done: () => ({
      completed: name,
      all: good.map((number) => ({ printed: `ORDER ${number} QTY 0120 BOX 12 010 BOXES` })),
    }),
    trouble: loops ? `order ${bad} sent the program into a loop` : undefined,
  };
}

export const JOB_KINDS: readonly ((brief: Brief) => Job)[] = [
  report,
  report,
  staleRunSheet,
  wornReel,
  (brief) => longReport(brief, brief.night.dice.roll(3) > 0),
  (brief) => loading(brief, brief.night.scratch()),
  falseScratch,
  missingRing,
  blankReel,
  shortReel,
  copying,
  (brief) => orders(brief, brief.night.dice.roll(3) > 0),
];
