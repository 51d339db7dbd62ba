/** IBMDRIO: checks a record statement against its file, and hands it to the file's transmitter. */
import { PLI_ERRORS } from '../../../../shared/messages/pli-errors';
import { EventVariable } from '../interface/control-blocks';
import {
  type Fcb,
  FileAttribute,
  RECORD_STATEMENTS,
  type RecordStatement,
} from '../interface/file-blocks';
import { raiseError } from './error-handler';
import { fcbOf, openImplicitly } from './files';
import { callLoaded } from './loader';
import { type Operand, readInteger, readText, writeInteger } from './operands';
import type { Services } from './runtime';

export interface RecordRequest {
  readonly statement: RecordStatement;
  readonly fcb: Fcb;
  /** INTO or FROM: a VARYING string as itself, and anything else as characters. */
  readonly record?: Operand;
  /** SET, or the pointer of LOCATE. */
  readonly pointer?: Operand;
  /** IGNORE, or the length of the record of LOCATE. */
  readonly count?: number;
  /** KEY or KEYFROM. */
  readonly key?: string;
  readonly keyTo?: Operand;
  readonly event?: EventVariable;
}

export const RECORD_SERVICES: Services = {
  /** `failed` is set to 1 if LOCATE has no record to give. */
  *RECORD(rt, failed, code, file, record, pointer, count, key, keyTo, event) {
    const { RECORD, INPUT, OUTPUT, UPDATE } = FileAttribute;
    const request: RecordRequest = {
      statement: RECORD_STATEMENTS[readInteger(rt, code)],
      fcb: fcbOf(rt, file),
      record,
      pointer,
      count: count && readInteger(rt, count),
      key: key && readText(rt, key),
      keyTo,
      event: event && EventVariable.at(rt.storage, event.address),
    };
    const { statement, fcb } = request;
    const direction =
      statement === 'READ' ? INPUT : /^(WRITE|LOCATE)/.test(statement) ? OUTPUT : UPDATE;
    yield* openImplicitly(rt, fcb, RECORD | (fcb.declared & UPDATE || direction));
    if (!(fcb.attributes & RECORD) || !(fcb.attributes & (direction | UPDATE))) {
      yield* raiseError(rt, PLI_ERRORS.wrongOperation, { file: fcb.origin });
    }
    yield* callLoaded(rt, fcb.transmitter, request);
    if (request.event) request.event.isComplete = true;
    writeInteger(rt, failed, 0);
  },
  *WAIT(rt, count, ...events) {
    const complete = events.filter(
      ({ address }) => EventVariable.at(rt.storage, address).isComplete,
    );
    const wanted = Math.min(count ? readInteger(rt, count) : Infinity, events.length);
    if (complete.length < wanted) yield* raiseError(rt, PLI_ERRORS.endlessWait);
  },
};
