/** The shift supervisor at the operator's elbow: the greeting, the open guide, and the next step. */
import { lazy, type ReactNode, useEffect, useSyncExternalStore } from 'react';
import type { GuideState } from '../../shared/protocol/guides';
import { useSheet } from '../console/sheet-store';
import { Button, Tool } from '../controls/buttons';
import { Icon, type IconName } from '../controls/icon';
import { OnDemand } from '../controls/on-demand';
import { Pane } from '../layout/pane';
import { openDialog } from '../stores/dialog';
import { usePreferences } from '../stores/preferences';
import { devicesOfKind, useRoom } from '../stores/room';

import { closeGuide, startGuide } from './guide-links';
import { LabelChecks } from './label-checks';
import { NextStep } from './next-step';
import { type Situation, situationOf } from './situation';
import styles from './advice.module.css';

// It brings the whole catalogue with it.
const Explanation = lazy(async () => ({ default: (await import('./explanation')).Explanation }));

function onRoomOrSheet(listener: () => void): () => void {
  const subscriptions = [useRoom.subscribe(listener), useSheet.subscribe(listener)];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}

let latestSituation: Situation = { kind: 'loading' };

/** The same object for as long as the situation is the same, as React asks. */
function presentSituation(): Situation {
  const { dos, panel, consoleLights } = useRoom.getState();
  const sheet = useSheet.getState();
  const situation = situationOf({ dos, panel, ...consoleLights, sheet });
  if (JSON.stringify(situation) !== JSON.stringify(latestSituation)) latestSituation = situation;
  return latestSituation;
}

interface WayInProps {
  readonly icon: IconName;
  readonly onClick?: () => void;
  readonly children: string;
}

function WayIn({ icon, onClick, children }: WayInProps): ReactNode {
  return (
    <button type="button" disabled={!onClick} onClick={onClick}>
      <Icon name={icon} />
      {children}
    </button>
  );
}

function Greeting(): ReactNode {
  const guides = useRoom((room) => room.guides);
  const demo = guides.find(({ kind }) => kind === 'demo');
  const lesson = guides.find(({ kind }) => kind === 'lesson');
  return (
    <div className={styles.greeting}>
      <p>This is an IBM mainframe of 1970, running in your browser, and you are its operator.</p>
      <div>
        <WayIn icon="play" onClick={demo && (() => startGuide(demo))}>
          Watch a demo
        </WayIn>
        <WayIn icon="book" onClick={lesson && (() => startGuide(lesson))}>
          Take a lesson
        </WayIn>
        <WayIn icon="deck" onClick={() => openDialog({ kind: 'shelf' })}>
          Run a job
        </WayIn>
      </div>
    </div>
  );
}

const GUIDE_STATUS = { playing: 'Watch', 'your-turn': 'Your turn', finished: 'Finished' } as const;

function AfterGuide({ guide }: { readonly guide: GuideState }): ReactNode {
  const others = useRoom((room) => room.guides).filter(({ kind }) => kind === guide.kind);
  const next = others[others.findIndex(({ name }) => name === guide.name) + 1];
  return (
    <div className={styles.actions}>
      <Button onClick={() => startGuide(guide)}>Start again</Button>
      {next && <Button onClick={() => startGuide(next)}>Next: {next.title}</Button>}
    </div>
  );
}

function Guide({ guide }: { readonly guide: GuideState }): ReactNode {
  return (
    <div role="group" aria-label={guide.title} className={styles.guide}>
      <div>
        <h3>{guide.title}</h3>
        <span data-status={guide.status}>{GUIDE_STATUS[guide.status]}</span>
        <small>
          {guide.step} of {guide.steps}
        </small>
        <Tool icon="close" label={`Close the ${guide.kind}`} onClick={closeGuide} />
      </div>
      <p aria-live="polite">{guide.text}</p>
      {guide.status === 'finished' && <AfterGuide guide={guide} />}
    </div>
  );
}

function Advice({ situation }: { readonly situation: Situation }): ReactNode {
  const message = 'message' in situation && situation.message;
  const takesReply = situation.kind === 'message' && situation.takesReply;
  return (
    <>
      <OnDemand>{message && <Explanation message={message} takesReply={takesReply} />}</OnDemand>
      <NextStep situation={situation} />
    </>
  );
}

export function AdvicePane(): ReactNode {
  const situation = useSyncExternalStore(onRoomOrSheet, presentSituation);
  const power = useRoom((room) => room.power);
  const guide = useRoom((room) => room.guide);
  const hasCards = useRoom((room) => devicesOfKind(room.devices, 'reader').some((r) => r.hopper));
  const greeted = usePreferences((preferences) => preferences.greeted);

  const atWork =
    power === 'on' && (guide !== null || hasCards || situation.kind !== 'between-jobs');
  useEffect(() => {
    if (atWork) usePreferences.setState({ greeted: true });
  }, [atWork]);

  // Where there is a choice of what to do next, a guide's directions are the only ones.
  const isFree = situation.kind === 'between-jobs' || situation.kind === 'no-dos';
  const advises = !guide || guide.status === 'finished' || !isFree;

  function content(): ReactNode {
    if (power === 'failed') return <p>The machine has stopped. Reload the page to start it.</p>;
    if (!greeted && !atWork) return <Greeting />;
    if (power === 'coming-on') return <p>Switching on, and loading DOS.</p>;
    return advises && <Advice situation={situation} />;
  }

  return (
    <Pane id="advice" title="What next">
      <div className={styles.advice} tabIndex={0} role="group" aria-label="Advice">
        {guide && <Guide guide={guide} />}
        {content()}
        <LabelChecks />
      </div>
    </Pane>
  );
}
