/** Builds the core image of a phase: its text, with every address constant adjusted. */
import { readNumber, writeNumber } from '../object-deck/card-layout';
import type { EsdItem, Transfer } from '../object-deck/object-module';
import { describeItem } from './input-stream';
import { addressOf, type Complain, type IncludedModule, type Phase, type Program } from './program';

export interface CoreImage {
  readonly name: string;
  readonly loadAddress: number;
  readonly entryPoint: number;
  readonly data: Uint8Array;
}

export class Relocator {
  /** The symbols that nothing defines, each as EXTRN or WXTRN. */
  readonly unresolved = new Map<string, 'EXTRN' | 'WXTRN'>();
  unresolvedConstants = 0;

  constructor(
    private readonly program: Program,
    private readonly complain: Complain,
  ) {}

  /** The entry point is the first that an END card gives, or else the first byte. */
  build(phase: Phase): CoreImage {
    const data = new Uint8Array(phase.length);
    let entryPoint: number | undefined;
    for (const included of phase.modules) {
      const factors = this.relocationFactors(phase, included);
      this.load(phase, included, factors, data);
      entryPoint ??= this.transferAddress(phase, included, included.module.transfer);
    }
    const { name, address } = phase;
    return { name, loadAddress: address, entryPoint: entryPoint ?? address, data };
  }

  /** The address of a symbol as `phase` sees it. */
  resolve(phase: Phase, name: string): number | undefined {
    const label = this.program.findLabel(phase, name);
    if (label === undefined) return this.program.commons.get(name)?.address;
    label.isReferenced = true;
    return addressOf(label);
  }

  /** By ESD number: what to add to a constant that depends on the item, if that is known. */
  private relocationFactors(phase: Phase, { module, sections }: IncludedModule): Factors {
    const factors: Factors = new Map();
    for (const item of module.symbols) {
      if (item.type === 'LD') continue;
      const isNameless = item.name === '' && item.type !== 'CM';
      const address =
        sections.get(item.id)?.address ?? (isNameless ? undefined : this.resolve(phase, item.name));
      factors.set(item.id, {
        item,
        factor: address === undefined ? undefined : address - item.address,
      });
      if (address === undefined && (item.type === 'ER' || item.type === 'WX')) this.note(item);
    }
    return factors;
  }

  private note({ name, type }: EsdItem): void {
    if (type !== 'WX') this.unresolved.set(name, 'EXTRN');
    else if (!this.unresolved.has(name)) this.unresolved.set(name, 'WXTRN');
  }

  private load(phase: Phase, included: IncludedModule, factors: Factors, data: Uint8Array): void {
    /** Where a field of the module is in the phase. Nothing if its section was left out. */
    const place = (
      type: string,
      id: number,
      address: number,
      length: number,
    ): number | undefined => {
      const section = included.sections.get(id);
      if (section === undefined) {
        const owner = factors.get(id)?.item.type;
        const wasLeftOut = owner === 'SD' || owner === 'PC';
        if (!wasLeftOut) this.complain('notASection', describeItem(type, address, id));
        return undefined;
      }
      const at = address - section.item.address + section.address - phase.address;
      if (at >= 0 && at + length <= data.length) return at;
      this.complain('outsidePhase', describeItem(type, address, id));
      return undefined;
    };

    for (const { id, address, bytes } of included.module.text) {
      const at = place('TXT', id, address, bytes.length);
      if (at !== undefined) data.set(bytes, at);
    }
    for (const constant of included.module.relocations) {
      const { positionId, relocationId, address, length } = constant;
      const at = place('RLD', positionId, address, length);
      if (at === undefined) continue;
      const target = factors.get(relocationId);
      if (target === undefined) {
        this.complain('unknownId', describeItem('RLD', address, relocationId));
      } else if (target.factor === undefined) {
        this.note(target.item);
        this.unresolvedConstants++;
      } else {
        const adjustment = constant.subtract ? -target.factor : target.factor;
        writeNumber(data, { at, length }, readNumber(data, { at, length }) + adjustment);
      }
    }
  }

  private transferAddress(
    phase: Phase,
    { sections }: IncludedModule,
    transfer: Transfer | undefined,
  ): number | undefined {
    if (transfer === undefined) return undefined;
    if ('name' in transfer) {
      const address = this.resolve(phase, transfer.name);
      if (address === undefined) this.program.hasInvalidTransfer = true;
      return address;
    }
    const section = sections.get(transfer.id);
    return section && transfer.address - section.item.address + section.address;
  }
}

type Factors = Map<number, { readonly item: EsdItem; readonly factor: number | undefined }>;
