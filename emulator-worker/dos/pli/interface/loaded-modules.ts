/** The chain of transient modules in storage. The page reads it too, so it imports no library code. */
import type { LoadedModule } from '../../../../shared/dos-state';
import type { Storage } from '../../../machine/storage';
import { type Block, byte, defineBlock, text, word } from '../../control-blocks/block';
import type { Partition } from '../../control-blocks/partition';
import type { SystemTables } from '../../control-blocks/system-tables';
import { Tca, TCA_EYE_CATCHER, TcaArea } from './control-blocks';

/** The first bytes of every transient module. Its escape follows. */
export const ModulePrefix = defineBlock(16, {
  length: word(0),
  next: word(4),
  /** The fifth to seventh of its name. */
  letters: text(8, 3),
  useCount: byte(11),
  /** The first four, where IBM's prefix is spare. */
  family: text(12, 4),
});
export type ModulePrefix = Block<typeof ModulePrefix>;

export function nameOf({ family, letters }: ModulePrefix): string {
  return family + letters;
}

/** More than there are, so that a chain which has been overwritten cannot be followed for ever. */
const LONGEST_CHAIN = 100;

/** The latest first. */
export function loadedModules({ storage, tca }: { storage: Storage; tca: Tca }): ModulePrefix[] {
  const modules: ModulePrefix[] = [];
  for (
    let at = tca.loadedChain;
    at !== 0 && storage.contains(at, ModulePrefix.length) && modules.length < LONGEST_CHAIN;
    at = modules.at(-1)!.next
  ) {
    modules.push(ModulePrefix.at(storage, at));
  }
  return modules;
}

/** In the order of loading. Nothing unless a PL/I program is running, whose STXIT save area is in its TCA. */
export function observeModules(
  tables: SystemTables,
  partition: Partition,
): LoadedModule[] | undefined {
  const { storage } = tables;
  const { routine, saveArea } = tables.userExit('PC', partition.key);
  const tca = Tca.at(storage, saveArea - TcaArea.Stxit);
  const isThere = routine !== 0 && partition.contains(tca.origin, Tca.length);
  if (!isThere || tca.eyeCatcher !== TCA_EYE_CATCHER) return undefined;
  return loadedModules({ storage, tca })
    .map((prefix) => ({ name: nameOf(prefix), address: prefix.origin, useCount: prefix.useCount }))
    .reverse();
}
