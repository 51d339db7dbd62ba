import { describe, expect, it } from 'vitest';
import { SECOND } from '../../../machine/clock';
import { Rehearsal } from '../rehearsal';
import { nightShift } from './night-shift';
import { scoreOf, shiftReport } from './score';

const SEEDS = Array.from({ length: 100 }, (_, index) => String(index + 1));

function ended(rehearsal: Rehearsal) {
  const { performance } = rehearsal;
  performance.end();
  const ending = performance.standing.ending!;
  return { score: scoreOf(performance, ending), report: shiftReport(performance, ending) };
}

describe('the night shift', () => {
  it.each(SEEDS)('can be worked for full marks with seed %s', (seed) => {
    const production = nightShift(seed);
    const rehearsal = new Rehearsal(production).play(production.scenario.solution!);
    expect(rehearsal.account, rehearsal.sheet.join('\n')).toBe('passes');
    expect(ended(rehearsal).score).toMatchObject({ completed: 6, harmed: 0, points: 100 });
  });

  it('is the same for one seed, differs between seeds, and comes to every kind of trouble', () => {
    expect(nightShift('7').scenario).toEqual(nightShift('007').scenario);
    const debriefs = SEEDS.slice(0, 30).map((seed) => nightShift(seed).scenario.debrief);
    expect(new Set(debriefs).size).toBe(debriefs.length);
    const troubles = debriefs.flatMap((text) => text.split('\n').slice(1));
    expect(new Set(troubles.map((line) => line.replace(/^\w+|\d+/g, ''))).size).toBe(12);
  });

  it('goes on after harm, and takes off points for it and for idling', () => {
    const seed = SEEDS.find((each) => nightShift(each).scenario.debrief.includes('year-end'))!;
    const production = nightShift(seed);
    const careless = production.scenario.solution!.replace(
      /## MOUNT.*\n<<newtap>>\n<<ignore>>/,
      '<<ignore>>',
    );
    const rehearsal = new Rehearsal(production);
    const { room } = rehearsal.performance.history;
    while (room.now < 470 * SECOND) room.passTime(470 * SECOND);
    const { score, report } = ended(rehearsal.play(careless));
    expect(score).toMatchObject({ completed: 6, harmed: 1, points: 100 - 30 - 5 });
    expect(report).toContain('Lost: YEAR.END.TOTALS (5 blocks).');
    expect(report).toMatch(/4119A.*\nBG <<ignore>>/);
  });

  it('scores nothing for a shift that is given up at once', () => {
    const { score, report } = ended(new Rehearsal(nightShift('1')));
    expect(score).toMatchObject({ completed: 0, points: 0 });
    expect(report.match(/^NOT DONE/gm)).toHaveLength(6);
  });

  it('refuses a seed that is no number', () => {
    expect(() => nightShift('tonight')).toThrow('a number of up to nine digits, not "tonight"');
  });
});
