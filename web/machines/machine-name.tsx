import type { ReactNode } from 'react';
import { useOwnMachine } from './machine-store';

/** What the masthead says that the machine is. */
export function MachineName(): ReactNode {
  const machine = useOwnMachine();
  return machine ? `${machine.file.model} · ${machine.name}` : 'System/370 · Disk Operating System';
}
