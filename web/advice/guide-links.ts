/** `#demo=`, `#lesson=`, `#shift=` and `#scenario=` open a scenario, and the address follows it. */
import type { Focus, GuideState, GuideSummary } from '../../shared/protocol/guides';
import { emulator } from '../emulator';
import { useRack } from '../library/importing';
import { enterScenario } from '../school/opening';
import { attempt } from '../stores/notices';
import { useRoom } from '../stores/room';

const STARTERS = {
  demo: (name: string) => emulator.startDemo(name),
  lesson: (name: string) => emulator.startLesson(name),
  shift: (seed: string) => emulator.startShift(seed),
  scenario: (packed: string) => emulator.openScenario(packed),
};

export function startGuide({ kind, name }: Pick<GuideSummary, 'kind' | 'name'>): void {
  void enterScenario(STARTERS[kind](name));
}

export function closeGuide(): void {
  void attempt(emulator.closeGuide());
}

export function addressOf(link: string | undefined): string {
  return location.href.replace(/#.*/s, '') + (link ? `#${link}` : '');
}

function startLinkedGuide(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const [kind, start] = Object.entries(STARTERS).find(([name]) => link.has(name)) ?? [];
  if (kind && start) void enterScenario(start(link.get(kind)!));
}

/** A guide that points at the reader or a drive is about to ask for a deck or a reel. */
function turnRackFor(focus?: Focus): void {
  if (focus === 'cards') useRack.setState({ kind: 'deck' });
  else if (typeof focus === 'number') useRack.setState({ kind: 'reel' });
}

function follow(guide: GuideState | null, before: GuideState | null): void {
  if (guide?.focus !== before?.focus) turnRackFor(guide?.focus);
  if (guide?.link !== before?.link) history.replaceState(null, '', addressOf(guide?.link));
}

export function followGuideLinks(): void {
  startLinkedGuide();
  window.addEventListener('hashchange', startLinkedGuide);
  useRoom.subscribe(({ guide }, before) => follow(guide, before.guide));
}
