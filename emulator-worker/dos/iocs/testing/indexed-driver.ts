/** A program with two tables for one indexed file, FILE to load it and USE for all else. */
import type { TestOperator } from '../../../operator/testing/test-operator';
import { dtf, type Operands } from './disk-jobs';
import { MacroDriver } from './macro-driver';

export interface IndexedJob {
  readonly keyLength: number;
  readonly recordLength: number;
  /** Without it the records are unblocked. Their keys begin at the second byte. */
  readonly blocking?: number;
  readonly extents: readonly string[];
  readonly dtf?: Operands;
  /** The code of FILE's DLBL. */
  readonly code?: 'ISC' | 'ISE';
  readonly operator?: TestOperator;
}

const STATUS_OFFSET = 30;
const STARTS = ['BOF', 'KEY', 'GKEY', 'SEEK'];

/** A record is known by two numbers: its key, and a mark that fills the rest of it. */
export class IndexedDriver extends MacroDriver {
  constructor(private readonly shape: IndexedJob) {
    const { keyLength, recordLength, blocking, code = 'ISC', operator } = shape;
    const extents = shape.extents.map((operands) => `// EXTENT ${operands}`);
    const common = {
      ...{ DSKXTNT: 6, KEYLEN: keyLength, RECSIZE: recordLength, IOAREAL: 'AREA1', WORKL: 'WORK' },
      ...(blocking ? { RECFORM: 'FIXBLK', NRECDS: blocking, KEYLOC: 2 } : {}),
    };
    const retrieval = { TYPEFLE: 'RANSEQ', KEYARG: 'KEY', IOAREAR: 'AREA2', IOAREAS: 'AREA3' };
    super({
      operator,
      macros: [
        ...['OPEN', 'CLOSE', 'SETFL', 'ENDFL'].map((macro) => `${macro} FILE`),
        ...['OPEN', 'CLOSE', 'ESETL', 'FREE'].map((macro) => `${macro} USE`),
        ...STARTS.map((start) => `SETL USE,${start}`),
        ...['WRITE FILE,NEWKEY', 'GET USE,WORK2', 'PUT USE,WORK2'],
        ...['WRITE USE,NEWKEY', 'READ USE,KEY', 'WRITE USE,KEY'].map(
          (macro) => `${macro};WAITF USE`,
        ),
      ],
      data: [
        dtf('FILE', 'DTFIS', { IOROUT: 'LOAD', ...common, ...shape.dtf }),
        dtf('USE', 'DTFIS', {
          ...{ IOROUT: 'ADDRTR', ...common, ...retrieval, WORKR: 'WORK2', WORKS: 'YES' },
          ...shape.dtf,
        }),
      ],
      control: [
        `// DLBL FILE,'MASTER',,${code}`,
        ...extents,
        "// DLBL USE,'MASTER',,ISE",
        ...extents,
      ],
    });
  }

  /** Of the table that the last macro left in register 1. */
  get status(): number {
    return this.read(this.register(1), 1, STATUS_OFFSET)[0];
  }

  load(key: number, mark = 0): number {
    return this.write('WORK', this.withKey(key, mark)).run('WRITE FILE,NEWKEY').status;
  }

  /** Opens, loads and closes. */
  loadAll(keys: readonly number[]): this {
    this.run('OPEN FILE').run('SETFL FILE');
    const refused = keys.find((key) => this.load(key) !== 0);
    if (refused !== undefined) throw new Error(`Key ${refused} gave status ${this.status}`);
    return this.run('ENDFL FILE').run('CLOSE FILE');
  }

  add(key: number, mark = 0): number {
    return this.write('WORK', this.withKey(key, mark)).run('WRITE USE,NEWKEY;WAITF USE').status;
  }

  /** The mark, or nothing if the status is more than that of an overflow record. */
  fetch(key: number): number | undefined {
    this.write('KEY', this.keyOf(key)).run('READ USE,KEY;WAITF USE');
    return this.status > 1
      ? undefined
      : this.markOf(this.read('WORK2', this.shape.recordLength), key);
  }

  replace(key: number, mark: number): number {
    return this.write('WORK2', this.dataOf(key, mark)).run('WRITE USE,KEY;WAITF USE').status;
  }

  setl(start: string, key = 0): number {
    return this.write('KEY', this.keyOf(key)).run(`SETL USE,${start}`).status;
  }

  /** The key and the mark. */
  next(): [number, number] | undefined {
    const { keyLength, recordLength, blocking } = this.shape;
    if (this.run('GET USE,WORK2').status > 1) return undefined;
    const [high, low] = this.read('WORK2', 2, blocking ? keyLength - 1 : keyLength - 2);
    const key = (high << 8) | low;
    return [key, this.markOf(this.read('WORK2', recordLength, blocking ? 0 : keyLength), key)];
  }

  put(key: number, mark: number): number {
    return this.write('WORK2', this.withKey(key, mark)).run('PUT USE,WORK2').status;
  }

  /** From where the scan is to the end of the file. */
  rest(): [number, number][] {
    const records: [number, number][] = [];
    for (let record; (record = this.next());) records.push(record);
    return records;
  }

  private keyOf(key: number): Uint8Array {
    return Uint8Array.of(...new Uint8Array(this.shape.keyLength - 2), key >> 8, key);
  }

  private dataOf(key: number, mark: number): Uint8Array {
    const data = new Uint8Array(this.shape.recordLength).fill(mark);
    if (this.shape.blocking) data.set(this.keyOf(key), 1);
    return data;
  }

  private withKey(key: number, mark: number): Uint8Array {
    return Uint8Array.of(
      ...(this.shape.blocking ? [] : this.keyOf(key)),
      ...this.dataOf(key, mark),
    );
  }

  /** A record that is not whole has the mark -1. */
  private markOf(data: Uint8Array, key: number): number {
    return this.dataOf(key, data[0]).every((byte, at) => byte === data[at]) ? data[0] : -1;
  }
}
