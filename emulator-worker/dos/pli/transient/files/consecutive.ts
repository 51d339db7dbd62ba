/** IBMDRRZ, the transmitter of buffered consecutive files with fixed-length records. */
import { PLI_ERRORS } from '../../../../../shared/messages/pli-errors';
import { raise, raiseError } from '../../resident/error-handler';
import type { Transient } from '../../resident/loader';
import { contentsOf, writeInteger, writeText } from '../../resident/operands';
import type { RecordRequest } from '../../resident/records';
import { getRecord, putRecord } from './tables';

export const BUFFERED_FIXED: Transient<RecordRequest> = {
  name: 'IBMDRRZ',
  *run(rt, { statement, fcb, record, pointer, count }) {
    const { storage } = rt;
    if (statement === 'WRITE' && record) {
      const { address, length } = contentsOf(rt, record);
      return yield* putRecord(rt, fcb, storage.read(address, length));
    }
    if (statement !== 'READ')
      yield* raiseError(rt, PLI_ERRORS.wrongOperation, { file: fcb.origin });
    for (let left = count ?? 1; left > 0; left--) {
      const bytes = yield* getRecord(rt, fcb);
      if (!bytes) return void (yield* raise(rt, PLI_ERRORS.endOfFile, { file: fcb.origin }));
      storage.write(fcb.buffer, bytes);
    }
    if (record) writeText(rt, record, storage.text(fcb.buffer, fcb.recordSize));
    if (pointer) writeInteger(rt, pointer, fcb.buffer);
  },
};
