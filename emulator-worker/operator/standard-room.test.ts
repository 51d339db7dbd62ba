import { describe, expect, it } from 'vitest';
import { packSerial } from '../media/vtoc';
import { TestOperator } from './testing/test-operator';

const JOB = '// JOB ONE\n* A COMMENT\n/&\n';

describe('the standard machine under DOS', () => {
  it('comes up at the prompt, with its work packs, and then needs the operator', () => {
    const operator = TestOperator.withDos();
    expect(operator.console.slice(-2)).toEqual(['BG 1I00A  READY FOR COMMUNICATIONS.', 'BG']);
    expect([0x191, 0x192].map((address) => packSerial(operator.packOn(address)))).toEqual([
      'WORK01',
      'WORK02',
    ]);
    expect(operator.room.needsOperator).toBe(true);
  });

  it('wheels in the devices that are added at IPL', () => {
    const { room } = TestOperator.withDos({
      iplStatements: ["add x'280',2400t7", "add x'00f',1403"],
    });
    expect(room.device(0x280, 'tape').tracks).toBe(7);
    expect(room.device(0x00f, 'printer').isReady).toBe(true);
  });

  it('gives the same run twice, bit for bit', () => {
    const [first, second] = [1, 2].map(() => TestOperator.withDos().runDeck(JOB));
    expect(first.console).toContain('BG * A COMMENT');
    expect(second.sheetText).toBe(first.sheetText);
    expect(second.printer).toBe(first.printer);
    expect(second.room.now).toBe(first.room.now);
    expect(Buffer.compare(second.storage.bytes, first.storage.bytes)).toBe(0);
  });

  it('lets a test stop at a console line', () => {
    const operator = TestOperator.withDos().briefly((it) => it.runDeck(JOB));
    expect(operator.runUntil('A COMMENT').latest.at(-1)).toBe('BG * A COMMENT');
    expect(() => operator.runUntil('NO SUCH LINE')).toThrow('NO SUCH LINE was never typed.');
  });
});
