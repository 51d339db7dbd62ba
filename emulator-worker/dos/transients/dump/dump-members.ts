/**
 * The standard dump is in the core image library. Both families are in the relocatable library, so
 * that a job can catalogue either: INCLUDE IJBDUMPT for the translating one, IJBDUMPS to go back.
 */
import { toEbcdic } from '../../../../shared/ebcdic';
import { simpleModule } from '../../programs/object-deck/object-module';
import { punchModule } from '../../programs/object-deck/punch-module';
import type { Routine } from '../../runtime/routine';
import { CARD_LENGTH } from '../../services/system-files';
import { relocatableModule, type SystemMember, transientNamed } from '../../system-pack/member';
import { type DumpPhase, STANDARD_DUMP, TRANSLATING_DUMP } from './dump-phases';

function routineOf({ module, run }: DumpPhase): Routine {
  return { name: module, run };
}

function phaseOf(dumpPhase: DumpPhase): SystemMember {
  return transientNamed(dumpPhase.phase, routineOf(dumpPhase));
}

function moduleOf(dumpPhase: DumpPhase): SystemMember {
  const { phase, module } = dumpPhase;
  const deck = (): Uint8Array[] => [
    toEbcdic(` PHASE ${phase},+0,NOAUTO`, CARD_LENGTH),
    ...punchModule(simpleModule(module, phaseOf(dumpPhase).contents())),
  ];
  return relocatableModule(module, deck, [routineOf(dumpPhase)]);
}

function familyModules(name: string, family: readonly DumpPhase[]): SystemMember[] {
  const includes = (): Uint8Array[] =>
    family.map(({ module }) => toEbcdic(` INCLUDE ${module}`, CARD_LENGTH));
  return [relocatableModule(name, includes), ...family.map(moduleOf)];
}

export const DUMP_MEMBERS: readonly SystemMember[] = [
  ...STANDARD_DUMP.map(phaseOf),
  ...familyModules('IJBDUMPS', STANDARD_DUMP),
  ...familyModules('IJBDUMPT', TRANSLATING_DUMP),
];
