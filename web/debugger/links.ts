/** The ways into the debugger from the rest of the room. The debugger takes them up once loaded. */
import { create } from 'zustand';
import { setBench } from '../layout/layout-store';

export type Lead =
  /** Counted from 0, by the carrier returns since the sheet began. */
  | { readonly kind: 'console'; readonly line: number }
  | {
      readonly kind: 'printer';
      readonly deviceAddress: number;
      readonly page: number;
      readonly line: number;
    };

export const useLead = create<{ readonly lead: Lead | null }>(() => ({ lead: null }));

export function showIo(lead: Lead): void {
  useLead.setState({ lead });
  setBench('debugger');
}

export function showConsoleIo(line: number): void {
  showIo({ kind: 'console', line });
}
