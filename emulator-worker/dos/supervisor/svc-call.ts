/** One supervisor call, as its handler sees it. The caller's registers are in its save area. */
import type { Psw } from '../../../shared/psw';
import { ADDRESS_MASK } from '../../machine/storage';
import { CancelCode } from '../control-blocks/cancel-codes';
import type { Partition } from '../control-blocks/partition';
import { type Pib, TaskStatus } from '../control-blocks/pib';
import type { SaveArea } from '../control-blocks/save-area';
import type { SystemTables } from '../control-blocks/system-tables';

/** Thrown by a handler to have the caller canceled. */
export class Refusal extends Error {
  constructor(readonly cancelCode: number) {
    super(`Cancel code ${cancelCode}`);
  }
}

export type SvcHandler = (call: SvcCall) => void;

export class SvcCall {
  readonly pib: Pib;
  readonly saveArea: SaveArea;
  readonly psw: Psw;

  constructor(
    readonly tables: SystemTables,
    readonly key: number,
  ) {
    this.pib = tables.pib(key);
    this.saveArea = tables.saveArea(key);
    this.psw = this.saveArea.psw;
  }

  get partition(): Partition {
    return this.tables.partitionOf(this.key);
  }

  register(number: number): number {
    return this.saveArea.register(number);
  }

  address(register: number): number {
    return this.register(register) & ADDRESS_MASK;
  }

  /** Gives back `address` if the caller could store that much there itself. */
  owned(address: number, length: number): number {
    const isOwned =
      this.psw.key === 0
        ? this.tables.storage.contains(address, length)
        : this.partition.contains(address, length);
    if (!isOwned) throw new Refusal(CancelCode.InvalidAddress);
    return address;
  }

  /** Refuses the call as an illegal one unless `isLegal`. */
  require(isLegal: boolean): void {
    if (!isLegal) throw new Refusal(CancelCode.IllegalSvc);
  }

  /** The task waits, then issues the same call again. It may have come by way of EX. */
  retryLater(status: number = TaskStatus.WaitBound): void {
    const { instructionAddress, instructionLengthCode } = this.psw;
    this.saveArea.resumeAt(instructionAddress - 2 * instructionLengthCode);
    this.pib.status = status;
  }
}
