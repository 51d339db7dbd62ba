/** The tab is closed at random points of a job stream that writes a reel and a pack. */
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { parseIndex, splitParts } from '../emulator-worker/hosts/browser/backup/format';
import { assembleMedium } from '../emulator-worker/hosts/browser/storage/parts';
import type { Pack } from '../emulator-worker/media/pack';
import type { Reel } from '../emulator-worker/media/reel';
import { expect } from '@playwright/test';
import { button, Room, test } from './room';

const KILLS = 50;
const JOBS = 4;

/** A job writes so many blocks, and after each a record on the next track. Two fill a cylinder. */
const WRITES = 100;
const HEADS = 20;
const BLOCK_BYTES = 4000;
const FIRST_CYLINDER = 10;

/** Every byte of a block and of a record is the number of the round; the first word counts them. */
function job(round: number, number: number): string {
  return `// JOB PART${number}
// ASSGN SYS004,X'180'
// ASSGN SYS005,X'191'
// OPTION LINK,NOLIST,NOXREF
// EXEC ASSEMBLY
BEGIN    BALR  12,0
         USING *,12
         MVI   BLOCK+4,${round}
         LA    2,BLOCK+4
         LA    3,${BLOCK_BYTES - 4}
         LR    4,2
         L     5,PADDING
         MVCL  2,4
         LA    6,${number * WRITES}
         LA    7,${WRITES}
NEXT     ST    6,BLOCK
         EXCP  TAPE
         WAIT  TAPE
         SR    2,2
         LR    3,6
         D     2,=F'${HEADS}'
         LA    3,${FIRST_CYLINDER}(3)
         STH   3,SEEK+2
         STH   2,SEEK+4
         MVC   COUNT(4),SEEK+2
         EXCP  DISK
         WAIT  DISK
         LA    6,1(6)
         BCT   7,NEXT
         EOJ
TAPE     CCB   SYS004,TAPECCW
DISK     CCB   SYS005,DISKCCW
TAPECCW  CCW   X'01',BLOCK,0,${BLOCK_BYTES}
DISKCCW  CCW   X'07',SEEK,X'40',6
         CCW   X'31',SEEK+2,X'40',5
         CCW   X'08',*-8,0,0
         CCW   X'1D',COUNT,0,${8 + BLOCK_BYTES}
SEEK     DC    XL8'0'
PADDING  DC    AL1(${round},0,0,0)
         LTORG
         DS    0F
COUNT    DC    XL4'0',AL1(1,0),AL2(${BLOCK_BYTES})
BLOCK    DS    CL${BLOCK_BYTES}
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;
}

/** The round that wrote the bytes, which must be whole and in their right place. */
function roundOf(data: Uint8Array, place: number): number {
  const expected = Buffer.alloc(BLOCK_BYTES, data[4]);
  expected.writeUInt32BE(place);
  if (!expected.equals(data)) throw new Error(`Write ${place} is not whole`);
  return data[4];
}

/** For each block of the reel and each track of the pack, the round that wrote it; 0 for none. */
async function storedRounds(room: Room): Promise<{ reel: number[]; pack: number[] }> {
  await button(room.library, 'Back up or restore').click();
  const zip = unzipSync(await room.download(() => button(room.dialog, 'Back up').click()));
  await button(room.dialog, 'Close').click();
  const { items } = parseIndex(strFromU8(zip['library.json']));
  const [reel, pack] = ['Unlabelled scratch reel', 'Work pack 1'].map((name) => {
    const item = items.find((each) => each.name === name)!;
    return assembleMedium(item, splitParts(zip[item.file]));
  }) as [Reel, Pack];
  return {
    reel: reel.blocks.map((block, place) =>
      block.kind === 'data' ? roundOf(block.data, place) : -1,
    ),
    pack: Array.from({ length: JOBS * WRITES }, (_, place) => {
      const { records } = pack.track(FIRST_CYLINDER + Math.floor(place / HEADS), place % HEADS);
      return records[1] ? roundOf(records[1].data, place) : 0;
    }),
  };
}

// Nothing here looks at the reels, and drawing them is much of the cost of fifty visits.
test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('a tab closed at any point leaves whole media, with every ended job on them', async ({
  context,
  address,
}) => {
  test.setTimeout(900_000);
  const open = async (): Promise<Room> => {
    const room = new Room(await context.newPage(), address);
    await room.open();
    return room;
  };
  let room = await open();
  await room.mount('180', 'Unlabelled scratch reel');
  let before = await storedRounds(room);
  let cutShort = 0;

  const points = fc.sample(fc.tuple(fc.nat(JOBS - 2), fc.noBias(fc.nat(150))), {
    seed: 52,
    numRuns: KILLS,
  });
  for (const [index, [jobsFirst, milliseconds]] of points.entries()) {
    const round = index + 1;
    const deck = Array.from({ length: JOBS }, (_, number) => job(round, number)).join('');
    await room.loadDeck({ name: 'write.jcl', buffer: Buffer.from(deck) });
    await button(room.console, 'END').click();
    const sheet = await room.sheet.evaluate(
      async (log, [text, delay]) => {
        const pause = (time: number) => new Promise((resolve) => setTimeout(resolve, time));
        while (!log.textContent!.includes(text)) await pause(5);
        await pause(delay);
        return log.textContent!;
      },
      [`JOB PART${jobsFirst}`, milliseconds] as const,
    );
    await room.page.close();

    room = await open();
    const after = await storedRounds(room);
    const ended = (sheet.match(/EOJ PART/g)?.length ?? 0) * WRITES;
    const [blocks, tracks] = [after.reel, after.pack].map(
      (all) => all.filter((each) => each === round).length,
    );
    expect(after.reel).toEqual(blocks === 0 ? before.reel : Array(blocks).fill(round));
    expect(after.pack).toEqual(
      before.pack.map((earlier, place) => (place < tracks ? round : earlier)),
    );
    expect(Math.min(blocks, tracks)).toBeGreaterThanOrEqual(ended);
    if (blocks < JOBS * WRITES) cutShort++;
    before = after;
  }
  expect(cutShort, 'rounds that were closed before their end').toBeGreaterThan(0);
});
