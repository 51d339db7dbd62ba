/** Punches an object module as ESD, TXT, RLD and END cards. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { decimal } from '../../../../shared/format';
import {
  CARD,
  CARD_LENGTH,
  END_CARD,
  ESD_ITEM,
  ESD_ITEM_LENGTH,
  ESD_ITEMS_PER_CARD,
  ESD_TYPE_CODES,
  OBJECT_CARD_MARK,
  RLD_FLAG,
  RLD_HALF_LENGTH,
  RLD_ITEM,
  rldFlags,
  writeNumber,
} from './card-layout';
import type { EsdItem, ObjectModule, RldItem, Text, Transfer } from './object-module';

const DECK_NAME_LENGTH = 4;

/** The cards, with `deckName` and a sequence number in columns 73-80. */
export function punchModule(module: ObjectModule, deckName: string = ''): Uint8Array[] {
  const cards = [
    ...esdCards(module.symbols),
    ...txtCards(module.text),
    ...rldCards(module.relocations),
    endCard(module.transfer),
  ];
  const prefix = deckName.slice(0, DECK_NAME_LENGTH).padEnd(DECK_NAME_LENGTH);
  cards.forEach((card, index) => {
    card.set(toEbcdic(prefix + decimal((index + 1) % 10000, 4)), CARD.identification.at);
  });
  return cards;
}

function newCard(type: string): Uint8Array {
  const card = toEbcdic(` ${type}`, CARD_LENGTH);
  card[0] = OBJECT_CARD_MARK;
  return card;
}

function esdCards(symbols: readonly EsdItem[]): Uint8Array[] {
  const cards: Uint8Array[] = [];
  for (let first = 0; first < symbols.length; first += ESD_ITEMS_PER_CARD) {
    const items = symbols.slice(first, first + ESD_ITEMS_PER_CARD);
    const card = newCard('ESD');
    writeNumber(card, CARD.count, items.length * ESD_ITEM_LENGTH);
    const numbered = items.find((item) => item.type !== 'LD');
    if (numbered) writeNumber(card, CARD.id, numbered.id);
    items.forEach((item, index) => card.set(esdItem(item), CARD.data.at + index * ESD_ITEM_LENGTH));
    cards.push(card);
  }
  return cards;
}

function esdItem(item: EsdItem): Uint8Array {
  const bytes = toEbcdic(item.name.slice(0, ESD_ITEM.name.length), ESD_ITEM_LENGTH);
  writeNumber(bytes, ESD_ITEM.type, ESD_TYPE_CODES[item.type]);
  writeNumber(bytes, ESD_ITEM.address, item.address);
  if (item.type === 'LD') writeNumber(bytes, ESD_ITEM.length, item.id);
  else if (item.type !== 'ER' && item.type !== 'WX') {
    writeNumber(bytes, ESD_ITEM.length, item.length);
  }
  return bytes;
}

/** Pieces of text that follow one another in storage share a card. */
function txtCards(text: readonly Text[]): Uint8Array[] {
  const cards: Uint8Array[] = [];
  let card = newCard('TXT');
  let count = 0;
  let next = { id: 0, address: 0 };
  for (const { id, address, bytes } of text) {
    let done = 0;
    while (done < bytes.length) {
      if (count === CARD.data.length || id !== next.id || address + done !== next.address) {
        card = newCard('TXT');
        writeNumber(card, CARD.address, address + done);
        writeNumber(card, CARD.id, id);
        cards.push(card);
        count = 0;
      }
      const part = bytes.subarray(done, done + CARD.data.length - count);
      card.set(part, CARD.data.at + count);
      count += part.length;
      done += part.length;
      writeNumber(card, CARD.count, count);
      next = { id, address: address + done };
    }
  }
  return cards;
}

function rldCards(relocations: readonly RldItem[]): Uint8Array[] {
  const cards: Uint8Array[] = [];
  let card = newCard('RLD');
  let count: number = CARD.data.length;
  let previous: RldItem | undefined;
  for (const item of relocations) {
    let sameIds =
      previous?.positionId === item.positionId && previous.relocationId === item.relocationId;
    if (count + RLD_HALF_LENGTH * (sameIds ? 1 : 2) > CARD.data.length) {
      card = newCard('RLD');
      cards.push(card);
      count = 0;
      sameIds = false;
    }
    if (sameIds) {
      card[CARD.data.at + count - RLD_HALF_LENGTH] |= RLD_FLAG.sameIds;
    } else {
      const ids = card.subarray(CARD.data.at + count);
      writeNumber(ids, RLD_ITEM.relocationId, item.relocationId);
      writeNumber(ids, RLD_ITEM.positionId, item.positionId);
      count += RLD_HALF_LENGTH;
    }
    const constant = card.subarray(CARD.data.at + count);
    writeNumber(constant, RLD_ITEM.flags, rldFlags(item));
    writeNumber(constant, RLD_ITEM.address, item.address);
    count += RLD_HALF_LENGTH;
    writeNumber(card, CARD.count, count);
    previous = item;
  }
  return cards;
}

function endCard(transfer: Transfer | undefined): Uint8Array {
  const card = newCard('END');
  if (transfer === undefined) return card;
  if ('name' in transfer) {
    card.set(toEbcdic(transfer.name, END_CARD.name.length), END_CARD.name.at);
  } else {
    writeNumber(card, CARD.address, transfer.address);
    writeNumber(card, CARD.id, transfer.id);
  }
  return card;
}
