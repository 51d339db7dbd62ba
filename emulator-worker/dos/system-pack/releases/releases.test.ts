/**
 * What users made with an earlier release goes on working. Each folder here was made by the release
 * that it is named after: `catalogue.jcl` left the pack and the reels, `run.jcl` then gave the
 * printed and punched text, and `routines.txt` lists what its escapes could name.
 */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { deckToText } from '../../../../shared/decks/write-deck';
import { readCkdImage } from '../../../media/ckd-image';
import { newReel } from '../../../media/new-reel';
import { readTapeImage } from '../../../media/tape-image';
import { TestOperator } from '../../../operator/testing/test-operator';
import { findRoutine } from '../members';
import { refreshSystemPack } from '../system-pack';

/** The log has times of day, which any release may change. */
function withoutTimes(text: string): string {
  return text.replace(/ +\d\d\.\d\d\.\d\d.*/g, '');
}

describe.each(['0.1'])('release %s', (release) => {
  const bytesOf = (name: string) => readFileSync(new URL(`${release}/${name}`, import.meta.url));
  const textOf = (name: string) => bytesOf(name).toString();

  test('has no routine that is gone', () => {
    const names = textOf('routines.txt').trim().split('\n');
    expect(names.filter((name) => !findRoutine(name))).toEqual([]);
  });

  test('linked programs that still run, and a checkpoint that still restarts', () => {
    const { pack } = readCkdImage(bytesOf('system.cckd'));
    expect(refreshSystemPack(pack)).toBe(true);
    const operator = TestOperator.withDos({ systemPack: pack })
      .mount(0x180, newReel({ serial: '111111' }))
      .mount(0x181, readTapeImage(bytesOf('checkpoint.het')).reel)
      .mount(0x182, readTapeImage(bytesOf('table.het')).reel)
      .mount(0x183, newReel())
      .mount(0x184, newReel())
      .runDeck(textOf('run.jcl'));
    expect(operator.console).toContain('BG THROUGH EVERY FILE');
    expect(withoutTimes(operator.printer)).toBe(withoutTimes(textOf('printed.txt')));
    expect(deckToText(operator.punched)).toBe(textOf('punched.txt'));
  });
});
