/** The assembler, the linkage editor and the librarian, as members of the core image library. */
import { program, type SystemMember } from '../system-pack/member';
import { ASSEMBLY } from './assembler/assembly-phase';
import { DSERV } from './librarian/dserv';
import { MAINT } from './librarian/maint';
import { RSERV, SSERV } from './librarian/member-service';
import { LNKEDT } from './linkage-editor/lnkedt-phase';

const PHASES = [ASSEMBLY, LNKEDT, MAINT, DSERV, SSERV, RSERV];

export const LANGUAGE_TOOLS: readonly SystemMember[] = PHASES.map(program);
