/**
 * The standard dump is in the core image library. Both families are in the relocatable library, so
 * that a job can catalogue either: INCLUDE IJBDUMPT for the translating one, IJBDUMPS to go back.
 */
import { toEbcdic } from '../../../../shared/ebcdic';
import { simpleModule } from '../../programs/object-deck/object-module';
import { punchModule } from '../../programs/object-deck/punch-module';
import { CARD_LENGTH } from '../../services/system-files';
import { relocatableModule, type SystemMember, transientNamed } from '../../system-pack/member';
import { type DumpPhase, STANDARD_DUMP, TRANSLATING_DUMP } from './dump-phases';

/** The routine has the module's name, as the two families share the names of their phases. */
function phaseOf({ phase, module, run }: DumpPhase): SystemMember {
  return transientNamed(phase, { name: module, run });
}

function moduleOf(module: string, phase: SystemMember): SystemMember {
  const deck = (): Uint8Array[] => [
    toEbcdic(` PHASE ${phase.name},+0,NOAUTO`, CARD_LENGTH),
    ...punchModule(simpleModule(module, phase.contents())),
  ];
  return relocatableModule(module, deck, phase.routines);
}

function familyMembers(
  name: string,
  family: readonly DumpPhase[],
  isInstalled: boolean,
): SystemMember[] {
  const phases = family.map(phaseOf);
  const includes = (): Uint8Array[] =>
    family.map(({ module }) => toEbcdic(` INCLUDE ${module}`, CARD_LENGTH));
  return [
    ...(isInstalled ? phases : []),
    relocatableModule(name, includes),
    ...family.map(({ module }, index) => moduleOf(module, phases[index])),
  ];
}

export const DUMP_MEMBERS: readonly SystemMember[] = [
  ...familyMembers('IJBDUMPS', STANDARD_DUMP, true),
  ...familyMembers('IJBDUMPT', TRANSLATING_DUMP, false),
];
