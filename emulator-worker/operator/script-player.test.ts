import { describe, expect, it } from 'vitest';
import { UnitStatus } from '../../shared/csw';
import { SECOND } from '../machine/clock';
import type { Reel } from '../media/reel';
import { parseScript } from './script';
import { ScriptPlayer } from './script-player';
import { bareRoom } from './testing/bare-room';
import { StandAlone } from './testing/stand-alone';

function play(program: Reel, script: string, slice = 60 * SECOND) {
  const operator = bareRoom(program);
  const { room } = operator;
  const player = new ScriptPlayer(room, parseScript(script));
  const times: number[] = [];
  for (;;) {
    const status = player.advance(room.now + slice);
    if (status.kind === 'stepped') times.push(room.now);
    else if (status.kind !== 'playing' || room.now > 100 * SECOND)
      return { status, times, operator };
  }
}

const dialogue = () =>
  new StandAlone().awaitStatus(UnitStatus.Attention).ask().say('buffer').ask().ask().idle();
const DIALOGUE = '## LOAD 180\n## REQUEST\n## JAM 00C\n<<Hello>>\n## CANCEL oops';

describe('the script player', () => {
  it('writes an action above the prompt that is waiting', () => {
    const { status, operator } = play(dialogue(), DIALOGUE);
    expect(status.kind).toBe('ended');
    expect(operator.sheetText).toBe(
      `## LOAD 180\n## REQUEST\n## JAM 00C\n? <<Hello>>\n${'Hello'.padEnd(20)}\n## CANCEL oops\n? \n? \n`,
    );
  });

  it('acts after ten quiet seconds, or as soon as the keyboard unlocks', () => {
    const [load, request, jam, typing] = play(dialogue(), DIALOGUE).times;
    expect(load).toBe(0);
    expect(request / SECOND).toBeCloseTo(10, 0);
    expect(request).toBeGreaterThan(10 * SECOND);
    expect(jam - request).toBeLessThan(SECOND);
    expect(typing).toBe(jam);
  });

  it('counts the quiet seconds from the end of I/O, though the CPU runs on', () => {
    const program = new StandAlone().say('X'.repeat(155)).spin();
    const { times, status } = play(program, '## LOAD 180\n## STOP');
    expect(times[1] / SECOND).toBeCloseTo(20.3, 0);
    expect(status.kind).toBe('ended');
  });

  it('gives the same run however the time is sliced, and again from its own sheet', () => {
    const outcome = ({ times, operator }: ReturnType<typeof play>) => ({
      times,
      end: operator.room.now,
      sheet: operator.sheetText,
      storage: operator.storage.read(0, 4096),
    });
    const whole = outcome(play(dialogue(), DIALOGUE));
    for (const slice of [997, 16_667, SECOND])
      expect(outcome(play(dialogue(), DIALOGUE, slice))).toEqual(whole);
    expect(outcome(play(dialogue(), whole.sheet))).toEqual(whole);
  });

  it('does not end while a timer will wake the CPU', () => {
    const { status, operator } = play(
      new StandAlone().sleep(45).say('AWAKE').halt(),
      '## LOAD 180',
    );
    expect(status.kind).toBe('ended');
    expect(operator.console).toEqual(['AWAKE']);
    expect(operator.room.now).toBeGreaterThan(45 * SECOND);
  });

  it('does not end while the CPU runs', () => {
    const operator = bareRoom(new StandAlone().spin());
    const player = new ScriptPlayer(operator.room, parseScript('## LOAD 180'));
    expect([player.advance(SECOND).kind, player.advance(SECOND).kind]).toEqual([
      'stepped',
      'playing',
    ]);
  });

  it('does not press END at the next prompt when a long line has ended the read', () => {
    const { operator } = play(
      new StandAlone().ask().ask().idle(),
      `## LOAD 180\n<<${'x'.repeat(30)}>>`,
    );
    expect(operator.console).toEqual([`? <<${'x'.repeat(30)}>>`, '?']);
  });

  it.each([
    ['idle', '<<hello>>', 'The keyboard is locked. The system is waiting for REQUEST'],
    ['halt', '## REQUEST', 'The CPU is in a disabled wait, PSW 00020000'],
    ['idle', '## JAM 180', '180 is a tape drive, not a card reader.'],
  ] as const)('finds that after %s, %s can never happen', (ending, line, cause) => {
    const { status } = play(new StandAlone()[ending](), `## LOAD 180\n${line}`);
    expect(status).toMatchObject({
      kind: 'stuck',
      message: expect.stringContaining(`script, line 2: ${line} can never happen. ${cause}`),
    });
  });

  it('says why a load failed', () => {
    const { status } = play(new StandAlone().idle(), '## LOAD 181\n<<>>');
    expect(status).toMatchObject({
      message: expect.stringContaining('from 181 failed: it is not ready'),
    });
  });
});
