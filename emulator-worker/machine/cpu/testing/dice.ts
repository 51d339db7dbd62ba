/** Seeded random choices, for building test programs. */
export class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** Any 32 bits, signed: a counter, well stirred. */
  word(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  }

  below(limit: number): number {
    return (this.word() >>> 0) % limit;
  }

  /** Both ends are possible. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(length).map(() => this.word());
  }

  /** Often small, and often at an edge of the range. */
  operand(): number {
    const edge = this.pick([0, 1, -1, 2, 0x7fff, 0x8000, 0xffffff, 0x7fffffff, 1 << 31]);
    return this.pick([edge, this.word(), this.word() >> this.below(32), this.below(256)]);
  }

  /** A valid packed-decimal number, with any count of leading zeros. */
  packed(length: number): Uint8Array {
    const count = this.below(this.pick([2 * length, Math.min(2 * length, 8)]));
    const digit = this.pick([() => this.below(10), () => this.below(10), () => 9]);
    const digits = Array.from({ length: count }, digit).join('');
    const text = digits.padStart(2 * length - 1, '0') + this.pick([...'CCCDDDFAEB']);
    return Uint8Array.from(text.match(/../g)!, (pair) => parseInt(pair, 16));
  }

  /** A long floating-point number: mostly normalized and of middling size. */
  float(): Uint8Array {
    const bytes = this.bytes(8);
    const usual = this.between(0x3c, 0x46);
    const characteristic = this.pick([usual, usual, usual, this.below(128), 0, 127]);
    bytes[0] = (bytes[0] & 0x80) | characteristic;
    if (this.percent(15)) bytes.fill(0, 1, this.between(2, 8));
    else if (this.percent(25)) bytes.fill(this.pick([0, 0xff]), this.between(1, 7));
    return bytes;
  }
}
