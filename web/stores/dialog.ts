import { create } from 'zustand';
import type { LossRequest } from '../going-back/ask-about-loss';
import type { MachineRequest } from '../machines/machine-store';

export type SchoolPage = 'demo' | 'lesson' | 'shift' | 'teaching';

export type ItemRequest =
  | { readonly kind: 'new-reel'; readonly preset: 'scratch' | 'labelled' | 'short' }
  | { readonly kind: 'new-pack' }
  | { readonly kind: 'new-diskette' }
  | { readonly kind: 'rename'; readonly id: string }
  | { readonly kind: 'inspect'; readonly id: string; readonly block?: number };

export type DialogRequest =
  | { readonly kind: 'shelf' }
  | { readonly kind: 'help' }
  | { readonly kind: 'school'; readonly page: SchoolPage }
  | { readonly kind: 'backup' }
  | LossRequest
  | MachineRequest
  | ItemRequest;

export const useDialog = create<{ readonly dialog: DialogRequest | null }>(() => ({
  dialog: null,
}));

export function openDialog(dialog: DialogRequest): void {
  useDialog.setState({ dialog });
}

export function closeDialog(): void {
  useDialog.setState({ dialog: null });
}
