/** From blocks to records, and from records to blocks. */
import { decimal } from '../../../../shared/format';
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import { DESCRIPTOR_LENGTH } from '../../iocs/dtf';
import type { Work } from '../../runtime/routine';
import { type Modifier, reblocks } from './modifier';
import { Fault } from './statements';
import type { Destination, InputRecord } from './streams';

interface Deblocked {
  readonly records: Uint8Array[];
  /** For the log: what was odd about the block. */
  readonly remarks: string[];
}

export function deblock(read: Uint8Array, { format, input }: Modifier): Deblocked {
  const block = read.subarray(0, input.block);
  const remarks = read.length > input.block ? ['INPUT AREA OVERFLOW'] : [];
  if (format === 'U') return { records: [block], remarks };
  if (format === 'F' && block.length < input.block) remarks.push('INPUT AREA UNDERFLOW');

  const records: Uint8Array[] = [];
  const shortest = format === 'V' ? DESCRIPTOR_LENGTH : 1;
  let place = format === 'V' ? Math.min(DESCRIPTOR_LENGTH, block.length - 1) : 0;
  while (place < block.length) {
    const length = format === 'V' ? (block[place] << 8) | block[place + 1] : input.record;
    if (length < shortest || place + length > block.length) {
      const record = decimal(records.length + 1, 2);
      remarks.push(`RCD. NO. ${record}, RECORD AND REMAINDER OF BLOCK DROPPED`);
      break;
    }
    records.push(block.subarray(place, place + length));
    place += length;
  }
  return { records, remarks };
}

export interface BlockWriter {
  write(block: Uint8Array): Work;
  close(): Work;
}

export class BlockingDestination implements Destination {
  private readonly block: Uint8Array;
  private readonly prefixLength: number;
  private filled: number;
  private blocks = 0;

  constructor(
    private readonly file: BlockWriter,
    private readonly modifier: Modifier,
  ) {
    this.block = new Uint8Array(modifier.output.block);
    this.filled = this.prefixLength = modifier.format === 'V' ? DESCRIPTOR_LENGTH : 0;
  }

  *put({ data, blockNumber }: InputRecord): Work {
    if (this.prefixLength + data.length > this.block.length) {
      throw new Fault(UTILITY_MESSAGES.recordTooLong, { block: decimal(blockNumber, 6) });
    }
    if (this.filled + data.length > this.block.length) yield* this.flush();
    this.block.set(data, this.filled);
    this.filled += data.length;
  }

  *endBlock(): Work {
    if (!reblocks(this.modifier)) yield* this.flush();
  }

  *close(): Work<number> {
    yield* this.flush();
    yield* this.file.close();
    return this.blocks;
  }

  private *flush(): Work {
    if (this.filled === this.prefixLength) return;
    if (this.prefixLength > 0) new DataView(this.block.buffer).setUint16(0, this.filled);
    yield* this.file.write(this.block.subarray(0, this.filled));
    this.filled = this.prefixLength;
    this.blocks += 1;
  }
}
