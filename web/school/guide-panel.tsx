/** The open demo, lesson or shift: its caption or instruction, its keys, and what it asks for. */
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CheckState, GuideState } from '../../shared/protocol/guides';
import { closeGuide } from '../advice/guide-links';
import { returnToKeyboard } from '../console/keyboard';
import { Tool } from '../controls/buttons';
import { useRoom } from '../stores/room';
import { Debrief } from './debrief';
import { copyLink, direct } from './directing';
import styles from './guide.module.css';

const TAKEN_OVER =
  'The machine is yours, as the stand-in left it. Try another reply, or another reel: nothing here is in your own library.';

function statusOf({ kind, status, outcome, isPaused }: GuideState): [string, string] {
  if (status === 'your-turn') return [status, 'Your turn'];
  if (status === 'playing') return [status, isPaused ? 'Paused' : 'Watch'];
  if (kind === 'shift') return [status, 'Shift over'];
  if (!outcome?.passed) return ['failed', kind === 'lesson' ? 'Not passed' : 'Gone wrong'];
  return [status, kind === 'lesson' ? 'Passed' : 'Finished'];
}

function Transport({ guide }: { readonly guide: GuideState }): ReactNode {
  const { status, isPaused, isTakenOver, canGoBack } = guide;
  const isPlaying = status === 'playing';
  const takeOver = (): void => {
    direct('take-over');
    returnToKeyboard();
  };
  return (
    <>
      <Tool disabled={!canGoBack} onClick={() => direct('back')}>
        {isTakenOver ? 'Back to the demo' : 'Back'}
      </Tool>
      {isPlaying && (
        <>
          <Tool data-wide onClick={() => direct(isPaused ? 'play' : 'pause')}>
            {isPaused ? 'Play' : 'Pause'}
          </Tool>
          <Tool onClick={() => direct('step')}>Step</Tool>
          <Tool onClick={takeOver}>Let me take over</Tool>
        </>
      )}
    </>
  );
}

function Helpers({ guide }: { readonly guide: GuideState }): ReactNode {
  const { kind, status, hints, canGoBack } = guide;
  // Each step begins with no hint showing, and the keys keep the focus from step to step.
  const [asked, setAsked] = useState({ at: '', times: 0 });
  const shown = asked.at === guide.text ? asked.times : 0;
  const hasTransport = kind === 'demo' || status === 'playing';
  const hintLabel = shown === 0 ? 'Hint' : 'Another hint';
  return (
    <>
      <ol aria-label="Hints" aria-live="polite" className={styles.hints}>
        {hints.slice(0, shown).map((hint, index) => (
          <li key={index}>{hint}</li>
        ))}
      </ol>
      <div className={styles.keys}>
        {hasTransport && <Transport guide={guide} />}
        {hints.length > 0 && !guide.isTakenOver && (
          <Tool
            aria-disabled={shown >= hints.length}
            onClick={() => setAsked({ at: guide.text, times: shown + 1 })}
          >
            {shown < hints.length ? hintLabel : 'No more hints'}
          </Tool>
        )}
        {kind === 'lesson' && !hasTransport && (
          <Tool disabled={!canGoBack} onClick={() => direct('back')}>
            Undo my last move
          </Tool>
        )}
        {kind === 'shift' && <Tool onClick={() => direct('end-shift')}>End the shift</Tool>}
        {kind !== 'shift' && <Tool onClick={() => direct('start-again')}>Start again</Tool>}
      </div>
    </>
  );
}

/** With `isBrief`, room is left for the help on a line. */
export function GuidePanel({ isBrief }: { readonly isBrief: boolean }): ReactNode {
  const guide = useRoom((room) => room.guide);
  const panel = useRef<HTMLDivElement>(null);
  const text = guide?.text;
  useEffect(() => {
    panel.current?.parentElement?.scrollTo({ top: 0 });
  }, [text]);
  if (!guide) return null;

  const { kind, title, status, step, steps, goal, link } = guide;
  const [mood, statusWords] = statusOf(guide);
  const isOver = status === 'finished';
  const caption = guide.isTakenOver && !isOver ? TAKEN_OVER : guide.text;
  const showsCaption = !(kind === 'shift' && isOver) && !(isBrief && isOver);
  return (
    <>
      <div ref={panel} role="group" aria-label={title} className={styles.guide}>
        <div className={styles.heading}>
          <h3>{title}</h3>
          <span role="status" data-mood={mood}>
            {statusWords}
          </span>
          {steps > 1 && !isOver && (
            <small>
              {step} of {steps}
            </small>
          )}
          {link && (
            <Tool icon="copy" label={`Copy a link to the ${kind}`} onClick={() => copyLink(link)} />
          )}
          <Tool icon="close" label={`Close the ${kind}`} onClick={closeGuide} />
        </div>
        {goal && !isOver && !isBrief && (
          <p className={styles.goal}>
            <b>Goal</b> {goal}
          </p>
        )}
        {showsCaption && <p aria-live="polite">{caption}</p>}
        {!isOver && <Helpers guide={guide} />}
      </div>
      {isOver && !isBrief && <Debrief guide={guide} />}
    </>
  );
}

function Check({ text, note, done }: CheckState): ReactNode {
  return (
    <li data-done={done || undefined}>
      <span role="img" aria-label={done ? 'Done' : 'Not done'}>
        {done && '✓'}
      </span>
      {note ? <b>{text}</b> : <p>{text}</p>}
      {note && <p>{note}</p>}
    </li>
  );
}

/** The latest first, for whoever reads more slowly than the demo plays. */
function StorySoFar({ earlier }: Pick<GuideState, 'earlier'>): ReactNode {
  return (
    <ol reversed aria-label="Earlier captions" className={styles.story}>
      {earlier.toReversed().map((text, index) => (
        <li key={index}>{text}</li>
      ))}
    </ol>
  );
}

/** What a lesson asks for, the jobs of a shift, or what a demo has shown. */
export function RunSheet(): ReactNode {
  const guide = useRoom((room) => room.guide);
  const isWatched = guide?.status === 'playing' || guide?.outcome?.passed;
  if (guide?.earlier.length && isWatched) return <StorySoFar earlier={guide.earlier} />;
  if (!guide || guide.checks.length === 0 || guide.outcome?.failure) return null;
  return (
    <ul aria-label={guide.kind === 'shift' ? 'Run sheet' : 'To pass'} className={styles.checks}>
      {guide.checks.map((check, index) => (
        <Check key={index} {...check} />
      ))}
    </ul>
  );
}
