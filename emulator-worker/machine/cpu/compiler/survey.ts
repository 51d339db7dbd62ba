/**
 * Watches the interpreter for a while, to learn which instructions belong together and where they
 * branch. Base registers make that unknowable from the text, and data lies among the instructions.
 */
import { instructionFor, instructionLength } from '../../../../shared/opcodes';
import { ADDRESS_MASK } from '../../storage';
import type { Cpu } from '../cpu';
import { addressAfter, type Step, type Text } from './plan';

/** Beyond these, a branch finds its block by a search. */
export const MOST_DESTINATIONS = 3;

/** Each instruction that is known makes a survey wait so much longer for a new one. */
const PATIENCE_PER_STEP = 4;

interface SurveyedStep extends Step {
  isLeader: boolean;
  readonly destinations: number[];
}

/** The instruction at an address, if it can be seen without touching the TLB or any key. */
export function textAt({ access }: Cpu, address: number): Text | undefined {
  const byteAt = (offset: number): number | undefined =>
    access.bytes[access.real(address + offset)];
  const length = instructionLength(byteAt(0) ?? 0);
  const isThere = byteAt(0) !== undefined && byteAt(length - 1) !== undefined;
  if (!isThere || address & 1 || address + length > ADDRESS_MASK) return undefined;
  return { address, bytes: new Uint8Array(length).map((_, offset) => byteAt(offset)!) };
}

/** The address that a branch or an EXECUTE names, as the registers stand. */
function namedAddress({ gpr }: Cpu, { bytes }: Text, format: string): number | undefined {
  const contents = (register: number): number => (register === 0 ? 0 : gpr[register]);
  const r2 = bytes[1] & 15;
  if (format === 'RR') return r2 === 0 ? undefined : gpr[r2] & ADDRESS_MASK;
  const displacement = ((bytes[2] & 15) << 8) | bytes[3];
  const index = format === 'RX' ? contents(r2) : 0;
  return (contents(bytes[2] >> 4) + index + displacement) & ADDRESS_MASK;
}

export class Survey {
  readonly steps = new Map<number, SurveyedStep>();

  private expectedAddress = -1;
  private sinceAnythingNew = 0;

  constructor(
    private readonly mostSteps: number,
    private readonly patience: number,
  ) {}

  get isDone(): boolean {
    const { size } = this.steps;
    return (
      size >= this.mostSteps || this.sinceAnythingNew > this.patience + PATIENCE_PER_STEP * size
    );
  }

  /** For the instruction that is about to be interpreted. */
  note(cpu: Cpu): void {
    const address = cpu.instructionAddress;
    const step = this.steps.get(address) ?? this.discover(cpu, address);
    this.sinceAnythingNew++;
    if (!step) return;
    step.isLeader ||= address !== this.expectedAddress;
    this.expectedAddress = addressAfter(step);

    const { destinations, bytes } = step;
    const instruction = instructionFor(bytes[0], bytes[1]);
    if (!instruction?.branches || destinations.length === MOST_DESTINATIONS) return;
    const destination = namedAddress(cpu, step, instruction.format);
    if (destination !== undefined && !destinations.includes(destination)) {
      destinations.push(destination);
    }
  }

  private discover(cpu: Cpu, address: number): SurveyedStep | undefined {
    const text = textAt(cpu, address);
    if (!text) return undefined;
    const isExecute = instructionFor(text.bytes[0], text.bytes[1])?.mnemonic === 'EX';
    const target = isExecute ? textAt(cpu, namedAddress(cpu, text, 'RX')!) : undefined;
    const step = { ...text, target, isLeader: false, destinations: [] };
    this.steps.set(address, step);
    this.sinceAnythingNew = 0;
    return step;
  }
}
