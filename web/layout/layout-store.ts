import { flushSync } from 'react-dom';
import { usePreferences } from '../stores/preferences';
import { rememberedStore } from '../stores/remembered';
import { type Bench, isDebugging, USUAL_COMPANION } from './floor-plan';

interface Layout {
  readonly maximised: string | null;
  readonly bench: Bench | null;
  /** The pane beside the console while the debugger is out. */
  readonly companion: string;
}

const USUAL_LAYOUT: Layout = { maximised: null, bench: null, companion: USUAL_COMPANION };

export const useLayout = rememberedStore('layout', USUAL_LAYOUT);

export function toggleMaximised(pane: string): void {
  useLayout.setState(({ maximised }) => ({ maximised: maximised === pane ? null : pane }));
}

export function setBench(bench: Bench | null): void {
  useLayout.setState({ bench, maximised: null });
}

export function toggleDebugger(): void {
  setBench(isDebugging(useLayout.getState().bench) ? null : 'debugger');
}

export function moveDivider(id: string, share: number): void {
  usePreferences.setState(({ dividers }) => ({ dividers: { ...dividers, [id]: share } }));
}

export function resetLayout(): void {
  useLayout.setState(USUAL_LAYOUT);
  usePreferences.setState({ dividers: {} });
}

/** `printer` finds the first of the printers' panes. */
function paneElement(pane: string): HTMLElement | null {
  return document.querySelector<HTMLElement>(`[data-pane^="${pane}"]`);
}

/** Moves aside whatever hides a pane. */
export function revealPane(pane: string): void {
  if (paneElement(pane)?.hidden) flushSync(() => useLayout.setState({ maximised: null }));
  const element = paneElement(pane);
  if (element?.hidden && useLayout.getState().bench === 'debugger') {
    flushSync(() => useLayout.setState({ companion: element.dataset.pane }));
  }
  if (paneElement(pane)?.hidden) flushSync(() => setBench(null));
}

export function focusPane(pane: string): void {
  revealPane(pane);
  paneElement(pane)?.focus();
}
