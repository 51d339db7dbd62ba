/** Buffers of a fixed size, in which the newest entries take the place of the oldest. */

/** Hands out serial numbers, and says where each lies in columns that are `capacity` long. */
export class Ring {
  /** The entries that are kept are those from `first` up to, but not including, `next`. */
  first = 0;
  next = 0;

  /** `capacity` is a power of two. */
  constructor(readonly capacity: number) {}

  add(): number {
    if (this.next - this.first === this.capacity) this.first++;
    return this.next++;
  }

  slot(serial: number): number {
    return serial & (this.capacity - 1);
  }

  has(serial: number): boolean {
    return serial >= this.first && serial < this.next;
  }

  /** Forgets the entries from `serial` on. */
  cutAt(serial: number): void {
    this.next = serial;
    this.first = Math.min(this.first, serial);
  }

  /** The first entry that is later than `time`, by a column of times that never fall. */
  firstAfter(times: Float64Array, time: number): number {
    let [low, high] = [this.first, this.next];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (times[this.slot(middle)] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** Below this a loop is quicker than making a view to copy from. */
const SHORT_COPY = 32;

export class ByteRing {
  private readonly bytes: Uint8Array;
  /** The number of bytes ever added, as an unsigned word. */
  private end = 0;

  /** `capacity` is a power of two. */
  constructor(private readonly capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Gives the place to `read` them from. */
  add(source: Uint8Array, start: number, length: number): number {
    const { bytes, capacity } = this;
    const room = capacity - (this.end & (capacity - 1));
    const place = length > room ? (this.end + room) >>> 0 : this.end;
    const offset = place & (capacity - 1);
    if (length > SHORT_COPY) bytes.set(source.subarray(start, start + length), offset);
    else for (let index = 0; index < length; index++) bytes[offset + index] = source[start + index];
    this.end = (place + length) >>> 0;
    return place;
  }

  /** A view, which is empty if the bytes have been written over. */
  read(place: number, length: number): Uint8Array {
    const offset = place & (this.capacity - 1);
    const isKept = (this.end - place) >>> 0 <= this.capacity;
    return this.bytes.subarray(offset, isKept ? offset + length : offset);
  }
}
