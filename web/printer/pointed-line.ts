/** The printed line that the user, or the debugger, has pointed at. */
import { create } from 'zustand';
import type { PrintedLine } from '../../shared/protocol/events';

interface Pointed {
  readonly deviceAddress: number;
  readonly line: PrintedLine;
}

export const usePointedLine = create<{ readonly pointed: Pointed | null }>(() => ({
  pointed: null,
}));

export function pointAtPrintedLine(deviceAddress: number, line?: PrintedLine): void {
  usePointedLine.setState({ pointed: line ? { deviceAddress, line } : null });
}
