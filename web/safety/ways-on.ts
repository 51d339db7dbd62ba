/** What the page offers when saving or the machine has failed. */
import type { Notice, WayOn } from '../../shared/protocol/events';
import { openDialog } from '../stores/dialog';
import { notify, type Remedy } from '../stores/notices';

/** It is kept with the tab's history entry, which outlives a reload and needs no storage. */
const TAKE_OVER = 'take-over';

function takeOver(): void {
  history.replaceState(TAKE_OVER, '');
  location.reload();
}

/** True just once, after the reload that taking over asks for. */
export function isTakingOver(): boolean {
  if (history.state !== TAKE_OVER) return false;
  history.replaceState(null, '');
  return true;
}

export const WAYS_ON: Readonly<Record<WayOn, Remedy>> = {
  reload: { label: 'Reload the page', run: () => location.reload() },
  'take-over': { label: 'Start afresh in this tab', run: takeOver },
  'back-up': { label: 'Back up…', run: () => openDialog({ kind: 'backup' }) },
};

export function notifyWithWayOn(notice: Notice): void {
  notify({ ...notice, remedy: notice.wayOn && WAYS_ON[notice.wayOn] });
}
