/** The way into a night shift, and the record of those that have been worked. */
import { type FormEvent, type ReactNode, useState } from 'react';
import { counted } from '../../shared/plural';
import type { ShiftRecord } from '../../shared/protocol/guides';
import { startGuide } from '../advice/guide-links';
import { Button } from '../controls/buttons';
import { Field } from '../controls/fields';
import { clockTime } from './debrief';
import styles from './school.module.css';

const SHIFTS_LISTED = 10;

function Record({ shifts }: { readonly shifts: readonly ShiftRecord[] }): ReactNode {
  const total = (figure: 'completed' | 'harmed'): number =>
    shifts.reduce((sum, shift) => sum + shift[figure], 0);
  return (
    <table className={styles.record}>
      <caption>
        {counted(shifts.length, 'shift')} worked, {counted(total('completed'), 'job')} completed,{' '}
        {counted(total('harmed'), 'reel')} harmed
      </caption>
      <thead>
        <tr>
          {['Day', 'Seed', 'Jobs', 'Harmed', 'Idle', 'Score'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shifts
          .slice(-SHIFTS_LISTED)
          .reverse()
          .map(({ day, seed, completed, jobs, harmed, idle, points }, index) => (
            <tr key={index}>
              <td>{day}</td>
              <td>{seed}</td>
              <td>
                {completed} of {jobs}
              </td>
              <td>{harmed}</td>
              <td>{clockTime(idle)}</td>
              <td>{points}</td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}

export function Shifts({ shifts }: { readonly shifts: readonly ShiftRecord[] }): ReactNode {
  const [seed, setSeed] = useState(String(Number(shifts.at(-1)?.seed ?? 0) + 1));
  function start(event: FormEvent): void {
    event.preventDefault();
    startGuide({ kind: 'shift', name: seed.trim() });
  }
  return (
    <div className={styles.columns}>
      <form onSubmit={start}>
        <h3>A night on your own</h3>
        <p>
          You get a run sheet of six jobs and a rack of reels, and things go wrong as they would.
          One shift leads to the next, for as long as you like.
        </p>
        <p>
          All six jobs earn 100 points. A reel that you harm costs 30. The machine may stand idle
          for six minutes in all; after that every 20 seconds cost a point, up to 20.
        </p>
        <Field
          label="Seed"
          hint="The same number gives everyone the same night."
          inputMode="numeric"
          value={seed}
          onChange={setSeed}
        />
        <Button primary type="submit">
          Start the shift
        </Button>
      </form>
      <section>
        <h3>Your record</h3>
        {shifts.length > 0 ? <Record shifts={shifts} /> : <p>You have worked no shift yet.</p>}
      </section>
    </div>
  );
}
