/** `--trace FILE`: every I/O operation of the run, as text or, if the name ends in .json, as JSON. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { streamTrace } from '../../operator/debugger/trace-stream';
import type { MachineRoom } from '../../operator/machine-room';
import { attempt } from './files';
import type { Surroundings } from './surroundings';

/** Characters gathered before a write. */
const CHUNK = 1 << 16;

export class TraceFile {
  private readonly descriptor: number | undefined;
  private readonly finish: () => void;
  private unwritten = '';
  private failure: string | undefined;

  /** `-` is standard output. */
  constructor(
    private readonly file: string,
    room: MachineRoom,
    private readonly surroundings: Surroundings,
  ) {
    this.descriptor =
      file === '-' ? undefined : attempt(`write ${file}`, () => openSync(file, 'w'));
    this.finish = streamTrace(room, /\.json$/i.test(file) ? 'json' : 'text', (text) => {
      this.unwritten += text;
      if (this.unwritten.length >= CHUNK) this.flush();
    });
  }

  /** Tells whether all of it was written. */
  close(): boolean {
    this.finish();
    this.flush();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    if (this.failure) this.surroundings.warn(this.failure);
    return !this.failure;
  }

  /** It is called in the middle of an instruction, so a failure is kept until the run is over. */
  private flush(): void {
    const { descriptor, unwritten } = this;
    this.unwritten = '';
    if (descriptor === undefined) return void this.surroundings.write(unwritten);
    try {
      if (!this.failure) attempt(`write ${this.file}`, () => writeFileSync(descriptor, unwritten));
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }
}
