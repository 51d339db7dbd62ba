/** The user's machines, as the worker last listed them. */
import { create } from 'zustand';
import {
  type BroughtFile,
  type KeptMachine,
  type MachineList,
  STANDARD_MACHINE_ID,
} from '../../shared/protocol/machines';
import { emulator } from '../emulator';
import { useRoom } from '../stores/room';

export type MachineRequest =
  | { readonly kind: 'machines' }
  | { readonly kind: 'carriage-tape'; readonly deviceAddress: number }
  | {
      readonly kind: 'bring-system';
      readonly files: readonly BroughtFile[];
      readonly configurations: readonly string[];
    }
  | { readonly kind: 'load-system'; readonly id: string };

export const useMachines = create<MachineList>(() => ({
  current: STANDARD_MACHINE_ID,
  machines: [],
}));

export async function listMachines(): Promise<void> {
  useMachines.setState(await emulator.machines());
}

/** The machine in the room, unless that is the standard one or a lesson's. */
export function useOwnMachine(): KeptMachine | undefined {
  const isVisiting = useRoom((room) => room.history.isVisiting);
  return useMachines(({ current, machines }) =>
    isVisiting || current === STANDARD_MACHINE_ID
      ? undefined
      : machines.find(({ id }) => id === current),
  );
}
