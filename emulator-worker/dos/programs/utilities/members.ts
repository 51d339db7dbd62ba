/** The tape utilities, as members of the core image library. */
import { program, type SystemMember } from '../../system-pack/member';
import { FILE_TO_FILE_UTILITIES } from './file-to-file';
import { INITIALISE_TAPE } from './initialise-tape';

export const UTILITIES: readonly SystemMember[] = [
  ...INITIALISE_TAPE,
  ...FILE_TO_FILE_UTILITIES,
].map(program);
