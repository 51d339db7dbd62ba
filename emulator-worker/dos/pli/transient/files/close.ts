/** IBMDOCA: writes what is pending, closes the DTF, and gives back the file's storage and modules. */
import { SystemUnit } from '../../../control-blocks/logical-units';
import { closeFile } from '../../../iocs/open-calls';
import type { Work } from '../../../runtime/routine';
import {
  type DISPOSITIONS,
  Fcb,
  FCB_STATE_OFFSET,
  FileAttribute,
} from '../../interface/file-blocks';
import { openFiles } from '../../resident/files';
import { release, type Transient } from '../../resident/loader';
import type { Runtime } from '../../resident/runtime';
import { free } from '../../resident/storage';
import { flushLine } from '../../resident/stream-output';
import { getRecord } from './tables';

export interface CloseRequest {
  readonly files: readonly Fcb[];
  readonly disposition: (typeof DISPOSITIONS)[number];
  /** At the end of the program, when no condition is raised. */
  readonly isImplicit: boolean;
}

function* closeOne(rt: Runtime, fcb: Fcb): Work {
  const { STREAM, OUTPUT } = FileAttribute;
  if (fcb.attributes & STREAM && fcb.attributes & OUTPUT) yield* flushLine(rt, fcb);
  // Job control would take the cards that a failed program has left for statements.
  if (rt.tca.endsInError && fcb.unit === SystemUnit.SYSIPT)
    while (!fcb.atEndOfFile) yield* getRecord(rt, fcb);
  yield* closeFile(rt.task, { origin: fcb.dtf });
  free(rt, fcb.dtf, fcb.storageLength);
  release(rt, fcb.transmitter);
  release(rt, fcb.errorModule);
  const before = openFiles(rt).find(({ nextOpen }) => nextOpen === fcb.origin);
  if (before) before.nextOpen = fcb.nextOpen;
  else rt.tca.openChain = fcb.nextOpen;
  rt.storage.fill(fcb.origin + FCB_STATE_OFFSET, Fcb.length - FCB_STATE_OFFSET, 0);
}

export const CLOSE: Transient<CloseRequest> = {
  name: 'IBMDOCA',
  *run(rt, { files }) {
    for (const fcb of files) yield* closeOne(rt, fcb);
  },
};
