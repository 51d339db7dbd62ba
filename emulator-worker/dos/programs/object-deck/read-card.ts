/** Reads one card of an object deck. The cards may come from any translator, or a keypunch. */
import { BLANK, fromEbcdic } from '../../../../shared/ebcdic';
import {
  CARD,
  CARD_LENGTH,
  END_CARD,
  ESD_ITEM,
  ESD_ITEM_LENGTH,
  ESD_ITEMS_PER_CARD,
  ESD_TYPE_CODES,
  type Field,
  OBJECT_CARD_MARK,
  readNumber,
  REP_CARD,
  RLD_FLAG,
  RLD_HALF_LENGTH,
  RLD_ITEM,
  RLD_LENGTH_SHIFT,
} from './card-layout';
import type { EsdItem, EsdType, RldItem, Text, Transfer } from './object-module';

export type CardFault = 'cardType' | 'esdType' | 'rldFormat' | 'repNumber' | 'repDelimiter';

export type ObjectCard =
  | { readonly type: 'ESD'; readonly items: readonly EsdItem[] }
  | { readonly type: 'TXT' | 'REP'; readonly text: Text }
  | { readonly type: 'RLD'; readonly items: readonly RldItem[] }
  | { readonly type: 'END'; readonly transfer?: Transfer; readonly sectionLength?: number }
  /** A symbol table for a test translator, which the linkage editor passes over. */
  | { readonly type: 'SYM' }
  | { readonly type: 'invalid'; readonly fault: CardFault };

export function isObjectCard(card: Uint8Array): boolean {
  return card[0] === OBJECT_CARD_MARK;
}

export function readObjectCard(card: Uint8Array): ObjectCard {
  if (!isObjectCard(card) || card.length < CARD_LENGTH) return invalid('cardType');
  switch (characters(card, CARD.type)) {
    case 'ESD':
      return readEsd(card);
    case 'TXT':
      return readTxt(card);
    case 'RLD':
      return readRld(card);
    case 'REP':
      return readRep(card);
    case 'END':
      return readEnd(card);
    case 'SYM':
      return { type: 'SYM' };
    default:
      return invalid('cardType');
  }
}

function invalid(fault: CardFault): ObjectCard {
  return { type: 'invalid', fault };
}

function characters(bytes: Uint8Array, { at, length }: Field): string {
  return fromEbcdic(bytes.subarray(at, at + length)).trimEnd();
}

function isBlank(bytes: Uint8Array, { at, length }: Field): boolean {
  return bytes.subarray(at, at + length).every((byte) => byte === BLANK);
}

const ESD_TYPES = new Map(
  Object.entries(ESD_TYPE_CODES).map(([type, code]) => [code, type as EsdType]),
);

function readEsd(card: Uint8Array): ObjectCard {
  const count = Math.ceil(readNumber(card, CARD.count) / ESD_ITEM_LENGTH);
  if (count > ESD_ITEMS_PER_CARD) return invalid('esdType');
  const items: EsdItem[] = [];
  let nextId = readNumber(card, CARD.id);
  for (let index = 0; index < count; index++) {
    const item = card.subarray(CARD.data.at + index * ESD_ITEM_LENGTH);
    const type = ESD_TYPES.get(readNumber(item, ESD_ITEM.type));
    if (type === undefined) return invalid('esdType');
    const isReference = type === 'ER' || type === 'WX';
    items.push({
      type,
      name: characters(item, ESD_ITEM.name),
      id: type === 'LD' ? readNumber(item, ESD_ITEM.sectionId) : nextId++,
      address: isReference ? 0 : readNumber(item, ESD_ITEM.address),
      length: isReference || type === 'LD' ? 0 : readNumber(item, ESD_ITEM.length),
    });
  }
  return { type: 'ESD', items };
}

function readTxt(card: Uint8Array): ObjectCard {
  const count = readNumber(card, CARD.count);
  if (count > CARD.data.length) return invalid('cardType');
  const id = readNumber(card, CARD.id);
  const address = readNumber(card, CARD.address);
  const bytes = card.slice(CARD.data.at, CARD.data.at + count);
  return { type: 'TXT', text: { id, address, bytes } };
}

function readRld(card: Uint8Array): ObjectCard {
  const count = readNumber(card, CARD.count);
  if (count > CARD.data.length || count % RLD_HALF_LENGTH !== 0) return invalid('rldFormat');
  const items: RldItem[] = [];
  let ids: Uint8Array | undefined;
  for (let at = 0; at < count; at += RLD_HALF_LENGTH) {
    if (ids === undefined) {
      ids = card.subarray(CARD.data.at + at);
      at += RLD_HALF_LENGTH;
      if (at === count) return invalid('rldFormat');
    }
    const constant = card.subarray(CARD.data.at + at);
    const flags = readNumber(constant, RLD_ITEM.flags);
    items.push({
      type: flags & RLD_FLAG.vType ? 'V' : 'A',
      positionId: readNumber(ids, RLD_ITEM.positionId),
      relocationId: readNumber(ids, RLD_ITEM.relocationId),
      address: readNumber(constant, RLD_ITEM.address),
      length: ((flags & RLD_FLAG.length) >> RLD_LENGTH_SHIFT) + 1,
      subtract: (flags & RLD_FLAG.subtract) !== 0,
    });
    if (!(flags & RLD_FLAG.sameIds)) ids = undefined;
  }
  return { type: 'RLD', items };
}

function readRep(card: Uint8Array): ObjectCard {
  const address = characters(card, REP_CARD.address).trim();
  const id = characters(card, REP_CARD.id).trim();
  const [data] = characters(card, REP_CARD.data).split(' ');
  const halfwords = data.split(',');
  if (halfwords.some((halfword) => halfword.length !== 4)) return invalid('repDelimiter');
  if (![address, id, ...halfwords].every((field) => /^[0-9A-F]+$/.test(field))) {
    return invalid('repNumber');
  }
  const bytes = Uint8Array.from(data.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));
  return { type: 'REP', text: { id: parseInt(id, 16), address: parseInt(address, 16), bytes } };
}

function readEnd(card: Uint8Array): ObjectCard {
  const hasLength = card[END_CARD.sectionLength.at] === 0;
  const sectionLength = hasLength ? readNumber(card, END_CARD.sectionLength) : undefined;
  return { type: 'END', transfer: readTransfer(card), sectionLength };
}

function readTransfer(card: Uint8Array): Transfer | undefined {
  const id = readNumber(card, CARD.id);
  if (id !== 0 && !isBlank(card, CARD.id)) return { id, address: readNumber(card, CARD.address) };
  const name = characters(card, END_CARD.name);
  return name === '' ? undefined : { name };
}
