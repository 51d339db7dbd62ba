/** Every module of the transient library. */
import type { AnyTransient } from '../resident/loader';
import {
  COMPLEX_DIRECTOR,
  OLDER_REAL_DIRECTOR,
  REAL_DIRECTOR,
  STREAM_CONVERSION_ERROR,
} from './conversion';
import { DUMP_DRIVER, ERROR_DUMP } from './dump/driver';
import { CLOSE } from './files/close';
import { BUFFERED_FIXED } from './files/consecutive';
import { OPEN_BUFFERED, OPEN_STREAM } from './files/open';
import { CALLED_INITIALISER, INITIALISER, NO_FLOATING_POINT } from './initialisation';
import { MESSAGE_PHASE_1, MESSAGE_PHASE_2 } from './messages/builder';
import { CONSOLE_TRANSMITTER, DIAGNOSTIC_FILE_OPEN } from './messages/diagnostic-file';
import { HOUSEKEEPING_DIAGNOSTIC, STORAGE_DIAGNOSTIC } from './program-management';
import { TAB_TABLE } from './tab-table';

export const TRANSIENT_MODULES: readonly AnyTransient[] = [
  INITIALISER,
  CALLED_INITIALISER,
  NO_FLOATING_POINT,
  HOUSEKEEPING_DIAGNOSTIC,
  STORAGE_DIAGNOSTIC,
  REAL_DIRECTOR,
  OLDER_REAL_DIRECTOR,
  COMPLEX_DIRECTOR,
  STREAM_CONVERSION_ERROR,
  TAB_TABLE,
  MESSAGE_PHASE_1,
  MESSAGE_PHASE_2,
  DIAGNOSTIC_FILE_OPEN,
  CONSOLE_TRANSMITTER,
  ERROR_DUMP,
  DUMP_DRIVER,
  OPEN_STREAM,
  OPEN_BUFFERED,
  CLOSE,
  BUFFERED_FIXED,
];
