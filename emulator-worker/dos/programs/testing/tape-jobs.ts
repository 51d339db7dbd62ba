/** Reels and decks for the tests of checkpoints, the utilities and the multi-file package. */
import { fromEbcdic, toEbcdic } from '../../../../shared/ebcdic';
import { sampleNamed } from '../../../../shared/samples/shelf';
import { dataBlock, Reel, TAPE_MARK } from '../../../media/reel';
import { makeLentReel } from '../../../operator/lent-reel';
import { TestOperator } from '../../../operator/testing/test-operator';

/** In a list of blocks: a tape mark. */
export const TM = '<TM>';

export function reelOf(...blocks: (string | Uint8Array)[]): Reel {
  return new Reel(
    blocks.map((block) => {
      if (block === TM) return TAPE_MARK;
      return dataBlock(typeof block === 'string' ? toEbcdic(block) : block);
    }),
  );
}

/** Each block as text, without trailing blanks. */
export function textsOn(reel: Reel): string[] {
  return reel.blocks.map((block) =>
    block.kind === 'mark' ? TM : fromEbcdic(block.data).trimEnd(),
  );
}

export function dataOn(reel: Reel): Uint8Array[] {
  return reel.blocks.flatMap((block) => (block.kind === 'data' ? [block.data] : []));
}

export function job(...cards: string[]): string {
  return ['// JOB TEST', ...cards, '/&', ''].join('\n');
}

/** The cards that assemble and link a program. Register 12 is its base. */
export function linked(...source: string[]): string[] {
  return [
    '// OPTION LINK,NOLIST,NOXREF',
    '// EXEC ASSEMBLY',
    'PROGRAM START 0',
    'BEGIN BALR 12,0',
    ' USING *,12',
    ...source,
    ' END BEGIN',
    '/*',
    '// LBLTYP TAPE',
    '// EXEC LNKEDT',
  ];
}

/** DOS, with these reels on drives 180, 181 and so on. */
export function withReels(...reels: Reel[]): TestOperator {
  const operator = TestOperator.withDos();
  reels.forEach((reel, index) => operator.mount(0x180 + index, reel));
  return operator;
}

export function runSample(name: string): TestOperator {
  const { deck, mounts } = sampleNamed(name);
  return withReels(...mounts.map(({ reel }) => makeLentReel(reel))).runDeck(deck);
}

/** The numbered messages on the console, without prefix, but for prompts and a cancel's details. */
export function messagesOf(operator: TestOperator): string[] {
  return operator.console
    .map((line) => line.replace(/^(BG|F[12])? +/, ''))
    .filter((line) => /^\d\w\d\w[AID] /.test(line) && !/^(0I|0S0[78]|1I00|1C00)/.test(line));
}
