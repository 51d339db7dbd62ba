/** Every phase that opens, closes or changes a reel. */
import type { Routine } from '../../runtime/routine';
import { CLOSE_TAPE } from './close';
import { END_OF_INPUT_PHASES } from './end-of-input';
import { END_OF_VOLUME_PHASES } from './end-of-volume';
import { MESSAGE_WRITER_PHASES } from './message-writers';
import { OPEN_BACKWARD } from './open-backward';
import { OPEN_INPUT_PHASES } from './open-input';
import { OPEN_OUTPUT_PHASES } from './open-output';
import { OPEN_UNLABELLED } from './open-unlabelled';
import { SYSTEM_TAPE_PHASES } from './system-tapes';
import { VOLUME_LABEL_WRITER } from './volume-labels';
import { WORK_FILE_PHASES } from './work-files';

export const TAPE_PHASES: readonly Routine[] = [
  ...OPEN_INPUT_PHASES,
  OPEN_BACKWARD,
  ...OPEN_OUTPUT_PHASES,
  OPEN_UNLABELLED,
  VOLUME_LABEL_WRITER,
  ...END_OF_INPUT_PHASES,
  ...END_OF_VOLUME_PHASES,
  CLOSE_TAPE,
  ...WORK_FILE_PHASES,
  ...SYSTEM_TAPE_PHASES,
  ...MESSAGE_WRITER_PHASES,
];
