import type { GuideCommand } from '../../shared/protocol/guides';
import { addressOf } from '../advice/guide-links';
import { emulator } from '../emulator';
import { attempt, notify } from '../stores/notices';

export function direct(command: GuideCommand): void {
  void attempt(emulator.directGuide(command));
}

export async function copyLink(link: string): Promise<void> {
  // A page that is not served securely has no clipboard, and fails at once.
  const copying = Promise.resolve().then(() => navigator.clipboard.writeText(addressOf(link)));
  if (await attempt(copying)) notify({ severity: 'information', message: 'Copied the link.' });
}
