/**
 * An object module: what a language translator hands to the linkage editor. See "Linkage Editor" in
 * IBM System/360 Disk Operating System: System Control and System Service Programs.
 */

/** Section definition, label definition, external reference, private code, common, weak external. */
export type EsdType = 'SD' | 'LD' | 'ER' | 'PC' | 'CM' | 'WX';

/** One item of the external symbol dictionary. */
export interface EsdItem {
  readonly type: EsdType;
  /** Empty for private code and blank common. */
  readonly name: string;
  /** The item's own number, from 1. An LD has none, and gives that of its control section. */
  readonly id: number;
  readonly address: number;
  readonly length: number;
}

export interface Text {
  /** The control section that it belongs to. */
  readonly id: number;
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** One item of the relocation dictionary: an address constant for the linkage editor to adjust. */
export interface RldItem {
  readonly type: 'A' | 'V';
  /** The control section that holds the constant. */
  readonly positionId: number;
  /** The symbol that its value depends on. */
  readonly relocationId: number;
  readonly address: number;
  readonly length: number;
  readonly subtract: boolean;
}

/** Where execution begins: at an address in the module, or at an external name. */
export type Transfer =
  { readonly id: number; readonly address: number } | { readonly name: string };

export interface ObjectModule {
  readonly symbols: readonly EsdItem[];
  readonly text: readonly Text[];
  readonly relocations: readonly RldItem[];
  readonly transfer?: Transfer;
}

/** One control section with no address constants. `entries` gives each entry point's offset. */
export function simpleModule(
  name: string,
  bytes: Uint8Array,
  entries: Readonly<Record<string, number>> = {},
): ObjectModule {
  const id = 1;
  const labels = Object.entries(entries).map(([label, address]): EsdItem => ({
    type: 'LD',
    name: label,
    id,
    address,
    length: 0,
  }));
  return {
    symbols: [{ type: 'SD', name, id, address: 0, length: bytes.length }, ...labels],
    text: [{ id, address: 0, bytes }],
    relocations: [],
  };
}
