/** `#demo=NAME` and `#lesson=NAME` open a guide, and the address follows the guide that is open. */
import type { Focus, GuideSummary } from '../../shared/protocol/guides';
import { emulator } from '../emulator';
import { revealPane } from '../layout/layout-store';
import { useRack } from '../library/importing';
import { attempt } from '../stores/notices';
import { useRoom } from '../stores/room';

type GuideName = Pick<GuideSummary, 'kind' | 'name'>;

export function startGuide({ kind, name }: GuideName): void {
  revealPane('advice');
  revealPane('drives');
  void attempt(kind === 'demo' ? emulator.startDemo(name) : emulator.startLesson(name));
}

export function closeGuide(): void {
  void attempt(emulator.closeGuide());
}

function startLinkedGuide(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const kind = (['demo', 'lesson'] as const).find((candidate) => link.has(candidate));
  if (kind) startGuide({ kind, name: link.get(kind)! });
}

function linkTo(guide: GuideName | null): string {
  return guide ? `#${guide.kind}=${encodeURIComponent(guide.name)}` : '';
}

/** A guide that points at the reader or a drive is about to ask for a deck or a reel. */
function turnRackFor(focus?: Focus): void {
  if (focus === 'cards') useRack.setState({ kind: 'deck' });
  else if (typeof focus === 'number') useRack.setState({ kind: 'reel' });
}

export function followGuideLinks(): void {
  startLinkedGuide();
  window.addEventListener('hashchange', startLinkedGuide);
  useRoom.subscribe(({ guide }, before) => {
    if (guide?.focus !== before.guide?.focus) turnRackFor(guide?.focus);
    if (linkTo(guide) === linkTo(before.guide)) return;
    history.replaceState(null, '', location.pathname + location.search + linkTo(guide));
  });
}
