/** IBMDESM and IBMDESN, which make up an error message: what has happened, and then where. */
import { decimal, hex } from '../../../../../shared/format';
import { messageText } from '../../../../../shared/messages/message';
import type { PliError } from '../../../../../shared/messages/pli-errors';
import { Fcb } from '../../interface/file-blocks';
import type { Details } from '../../resident/error-handler';
import { callTransient, type Transient } from '../../resident/loader';
import { activeBlocks, type Location } from '../../resident/locations';
import { writeMessage } from './diagnostic-file';

export interface Report {
  readonly error: PliError;
  readonly details: Details;
  /** The message of a system action, and not that of SNAP. */
  readonly isSystem: boolean;
}

export const MESSAGE_PHASE_1: Transient<Report> = {
  name: 'IBMDESM',
  *run(rt, report) {
    const { error, details, isSystem } = report;
    const raised = error.condition ? `'${error.condition}' CONDITION RAISED` : '';
    const text = `${raised} ${messageText(error, { name: details.name ?? '' })}`.trim();
    const heading = isSystem
      ? `${error.number} 'ONCODE'=${decimal(error.oncode, 4)} ${text}`
      : raised;
    yield* callTransient(rt, MESSAGE_PHASE_2, { ...report, heading });
  },
};

function place({ statement, offset }: Location): string {
  return `${statement === undefined ? '' : `IN STATEMENT ${statement} `}AT OFFSET +${hex(offset, 6)}`;
}

function blockName({ kind, name }: Location): string {
  if (kind === 'procedure') return `PROCEDURE WITH ENTRY ${name}`;
  return kind === 'begin' ? 'A BEGIN BLOCK' : `A ${name} ON-UNIT`;
}

export const MESSAGE_PHASE_2: Transient<Report & { readonly heading: string }> = {
  name: 'IBMDESN',
  *run(rt, { heading, error, details, isSystem }) {
    const { file, name, source } = details;
    const notes = [
      ...(file ? [`('ONFILE'= ${Fcb.at(rt.storage, file).name})`] : []),
      ...(error.condition === 'CONDITION' ? [`(${name})`] : []),
      ...(source ? [`('ONSOURCE'= '${source.text}')`] : []),
    ];
    const blocks = activeBlocks(rt);
    const procedure = blocks.find(({ kind }) => kind === 'procedure');
    const where = isSystem
      ? procedure
        ? [`${place(blocks[0])} IN ${blockName(procedure)}`]
        : []
      : blocks.map((block) => `${place(block)} IN ${blockName(block)}`);
    yield* writeMessage(rt, [[heading, ...notes].join(' '), ...where.map((line) => `   ${line}`)]);
  },
};
