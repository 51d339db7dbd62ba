import type { ObjectModule } from './object-module';

/** An odd multiplier that spreads an address over the whole word. */
const SPREAD = 0x9e3779b1;

/**
 * Tells a control section again after it has been through cards or a library. It does not depend on
 * how the text is cut into cards.
 */
export function fingerprintOf({ symbols, text }: ObjectModule, id: number): string {
  const item = symbols.find((symbol) => symbol.id === id && symbol.type !== 'LD');
  let sum = 0;
  for (const { address, bytes } of text.filter((piece) => piece.id === id)) {
    for (const [offset, byte] of bytes.entries()) {
      const place = Math.imul(address + offset + 1, SPREAD);
      sum = (sum + Math.imul(byte, place ^ (place >>> 15))) | 0;
    }
  }
  return `${item?.name} ${item?.length} ${sum}`;
}
