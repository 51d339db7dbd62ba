/** Sorts the cards of SYSLNK, or of a member of the relocatable library, into statements and modules. */
import { printable } from '../../../../shared/ebcdic';
import { hex } from '../../../../shared/format';
import { type ControlCard, readControlCard } from '../control-card';
import { CARD, type Field } from '../object-deck/card-layout';
import type { EsdItem, ObjectModule, RldItem, Text, Transfer } from '../object-deck/object-module';
import { type CardFault, isObjectCard, readObjectCard } from '../object-deck/read-card';
import type { LinkFault } from './control-statements';

export type InputItem =
  | { readonly kind: 'statement'; readonly statement: ControlCard }
  | { readonly kind: 'module'; readonly module: ObjectModule }
  /** A REP card is listed, besides being part of its module. */
  | { readonly kind: 'replacement'; readonly text: string }
  | { readonly kind: 'fault'; readonly fault: LinkFault; readonly text: string };

const CARD_FAULTS: Readonly<Record<CardFault, LinkFault>> = {
  cardType: 'cardType',
  esdType: 'esdType',
  rldFormat: 'rldFormat',
  repNumber: 'number',
  repDelimiter: 'repDelimiter',
};

class ModuleInProgress {
  readonly symbols: EsdItem[] = [];
  readonly text: Text[] = [];
  readonly relocations: RldItem[] = [];
  readonly ids = new Set<number>();

  finish(transfer?: Transfer, sectionLength?: number): ObjectModule {
    const { text, relocations } = this;
    // A compiler that works in one pass learns the length of its last section only at the end.
    const open = this.symbols.findLast(
      ({ type, length }) => (type === 'SD' || type === 'PC') && length === 0,
    );
    const symbols = this.symbols.map((item) =>
      item === open ? { ...item, length: sectionLength ?? 0 } : item,
    );
    return { symbols, text, relocations, transfer };
  }
}

export function sortInput(cards: readonly Uint8Array[]): InputItem[] {
  const items: InputItem[] = [];
  let module: ModuleInProgress | undefined;
  for (const card of cards) {
    const reject = (fault: LinkFault): void => {
      items.push({ kind: 'fault', fault, text: describe(card) });
    };
    const statement = readControlCard(card);
    if (statement) {
      // A bare END closes a library member that is made of statements alone.
      if (statement.operation === '' || statement.operation === 'END') continue;
      if (module) reject('insideModule');
      else items.push({ kind: 'statement', statement });
      continue;
    }
    const record = readObjectCard(card);
    if (record.type === 'invalid') reject(CARD_FAULTS[record.fault]);
    if (record.type === 'invalid' || record.type === 'SYM') continue;
    module ??= new ModuleInProgress();
    if (record.type === 'ESD') {
      const numbered = record.items.filter(({ type }) => type !== 'LD').map(({ id }) => id);
      if (numbered.some((id) => module?.ids.has(id))) {
        reject('duplicateId');
        // Most likely the next module has begun, so the text of the two is kept apart.
        items.push({ kind: 'module', module: module.finish() });
        module = new ModuleInProgress();
      }
      for (const id of numbered) module.ids.add(id);
      module.symbols.push(...record.items);
    } else if (record.type === 'RLD') {
      module.relocations.push(...record.items);
    } else if (record.type === 'END') {
      items.push({ kind: 'module', module: module.finish(record.transfer, record.sectionLength) });
      module = undefined;
    } else {
      if (record.type === 'REP') items.push({ kind: 'replacement', text: printable(card).trim() });
      module.text.push(record.text);
    }
  }
  if (module) items.push({ kind: 'fault', fault: 'missingEnd', text: '' });
  return items;
}

/** A binary card is known by its type and its identification. */
function describe(card: Uint8Array): string {
  const field = ({ at, length }: Field): string => printable(card.subarray(at, at + length));
  if (!isObjectCard(card) || field(CARD.type) === 'REP') return printable(card).trim();
  return `${field(CARD.type)} ${field(CARD.identification)}`.trim();
}

/** How an item of a module is named in a message. */
export function describeItem(type: string, address: number, id: number): string {
  return `${type} ${hex(address, 6)} ESID ${hex(id, 4)}`;
}
