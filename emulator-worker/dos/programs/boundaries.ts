export const DOUBLEWORD = 8;

/** One more than the highest address. */
export const ADDRESS_LIMIT = 2 ** 24;

export function roundUp(value: number, boundary: number = DOUBLEWORD): number {
  return Math.ceil(value / boundary) * boundary;
}
