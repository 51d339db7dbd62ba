/** The ways into the debugger from the rest of the room. The debugger takes them up once loaded. */
import { create } from 'zustand';
import type { OutputLine } from '../../shared/protocol/debugger-trace';
import { setBench, useLayout } from '../layout/layout-store';
import { useRoom } from '../stores/room';

export const useLead = create<{ readonly lead: OutputLine | null }>(() => ({ lead: null }));

export function showIo(lead: OutputLine): void {
  useLead.setState({ lead });
  setBench('debugger');
}

/** Brings the debugger out whenever a breakpoint is met. Gives the means to stop doing so. */
export function comeOutAtBreakpoints(): () => void {
  return useRoom.subscribe((now, before) => {
    const { stop } = now.debugger.room;
    const isMet = stop?.cause === 'breakpoint' && stop.serial !== before.debugger.room.stop?.serial;
    if (isMet && useLayout.getState().bench !== 'debugger') setBench('debugger');
  });
}

export function showConsoleIo(line: number): void {
  showIo({ kind: 'console', line });
}
