/** What differs between the machines that the assembler can assemble for. */
import type { ObjectModule } from '../object-deck/object-module';
import type { Assembly } from './assembly';
import { machineMnemonic, type Mnemonic } from './machine-instructions';

export interface Dialect {
  /** Of the source statement library: where macros and COPY books are. */
  readonly sublibrary: string;
  mnemonic(operation: string): Mnemonic | undefined;
  /** Assembler operations that it lacks. Each is looked for as a macro. */
  readonly lacks: readonly string[];
  /** Gives the module that is punched. It may add diagnostics, or take them back. */
  finish(assembly: Assembly, module: ObjectModule): ObjectModule;
}

export const SYSTEM_370: Dialect = {
  sublibrary: 'A',
  mnemonic: machineMnemonic,
  lacks: [],
  finish: (_, module) => module,
};
