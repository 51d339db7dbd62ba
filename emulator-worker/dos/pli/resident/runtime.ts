/** What a library routine has to work with. All its lasting state is in storage, under the TCA. */
import type { Storage } from '../../../machine/storage';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { Dsa, ProgramHeader, Tca } from '../interface/control-blocks';
import type { Operand } from './operands';

export class Runtime {
  readonly storage: Storage;
  readonly tca: Tca;

  constructor(
    readonly task: Task,
    tcaAddress: number,
  ) {
    this.storage = task.storage;
    this.tca = Tca.at(task.storage, tcaAddress);
  }

  /** The newest, which may be the library's own. */
  get dsa(): Dsa {
    return Dsa.at(this.storage, this.tca.currentDsa);
  }

  /** From the newest back to the dummy DSA. */
  *dsas(): Generator<Dsa> {
    let { dsa } = this;
    for (;;) {
      yield dsa;
      // The stack only rises, so a link that does not lead down has been overwritten.
      if (dsa.previous < this.tca.dummyDsa || dsa.previous >= dsa.origin) return;
      dsa = Dsa.at(this.storage, dsa.previous);
    }
  }

  /** The newest DSA of compiled code. */
  get compiledDsa(): Dsa | undefined {
    for (const dsa of this.dsas()) if (dsa.program !== 0) return dsa;
    return undefined;
  }

  /** Of the procedure that is running. */
  get program(): ProgramHeader {
    return ProgramHeader.at(this.storage, this.compiledDsa?.program ?? this.tca.program);
  }
}

/** An operand that was left out is `undefined`, whatever the type says. */
export type Service = (rt: Runtime, ...operands: Operand[]) => Work | void;

export type Services = Readonly<Record<string, Service>>;

/**
 * Thrown when control is to go to `gotoAddress` in the TCA's `gotoDsa`. Each library routine on the
 * way is given up in turn.
 */
export class Unwinding extends Error {}

/** Thrown when the stack and the heap would meet. */
export class OutOfStorage extends Error {
  constructor(readonly shortfall: number) {
    super('No storage is available');
  }
}
