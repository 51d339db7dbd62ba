/** All that has come into a machine room from outside. The rest of a run follows from it. */
import type { OperatorAction } from '../../../shared/protocol/actions';
import type { MachineRoom, MediaSource } from '../machine-room';

/** A medium that the machine can write on. A copy costs nothing until one of the two is written. */
export interface Volume {
  readonly revision: number;
  copy(): Volume;
}

/** A volume as it was when the room first met it. Each run has its own copy. */
export interface Original {
  readonly name: string;
  readonly contents: Volume;
}

export type Cards = readonly Uint8Array[];

export type MediumKind = ReturnType<NonNullable<MediaSource['kindOf']>>;

/** What the names in an action stood for. */
export interface Supplies {
  readonly volumes: Map<string, Original>;
  readonly decks: Map<string, Cards>;
  readonly kinds: Map<string, MediumKind>;
}

export function noSupplies(): Supplies {
  return { volumes: new Map(), decks: new Map(), kinds: new Map() };
}

export type Entry = { readonly time: number } & (
  | { readonly kind: 'action'; readonly action: OperatorAction; readonly supplies: Supplies }
  | { readonly kind: 'room-change'; readonly change: (room: MachineRoom) => void }
  | {
      readonly kind: 'volume-change';
      readonly original: Original;
      readonly change: (volume: Volume) => void;
    }
);
