/** IBMDKMR, which drives PLIDUMP, and IBMDESY, which calls it when a program ends in error. */
import { hex } from '../../../../../shared/format';
import { printLine } from '../../../services/system-files';
import { callTransient, type Transient } from '../../resident/loader';
import { activeBlocks } from '../../resident/locations';

export interface DumpRequest {
  readonly options: string;
  readonly title: string;
}

/** True if the program is to stop. */
export const DUMP_DRIVER: Transient<DumpRequest, boolean> = {
  name: 'IBMDKMR',
  *run(rt, { options, title }) {
    yield* printLine(rt.task, `* * * PL/I DUMP * * *   ${title}`, '1');
    for (const { name, kind, statement, offset } of activeBlocks(rt)) {
      yield* printLine(
        rt.task,
        `${kind.toUpperCase()} ${name} STATEMENT ${statement ?? ''} OFFSET ${hex(offset, 6)}`,
      );
    }
    return /S/i.test(options);
  },
};

export const ERROR_DUMP: Transient = {
  name: 'IBMDESY',
  *run(rt) {
    yield* callTransient(rt, DUMP_DRIVER, { options: 'HB', title: '' });
  },
};
