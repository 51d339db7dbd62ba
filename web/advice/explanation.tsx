/** What the catalogue says of a message, and the label checks that led to it. */
import type { ReactNode } from 'react';
import type { Reply } from '../../shared/messages/message';
import { findMessage } from '../../shared/messages/catalogue';
import { typeReply } from '../console/keyboard';
import { type Decision, useRoom } from '../stores/room';
import type { TypedMessage } from './situation';
import styles from './advice.module.css';

function DecisionTable({ decisions }: { readonly decisions: readonly Decision[] }): ReactNode {
  return (
    <table className={styles.decisions} aria-label="Label checks">
      <thead>
        <tr>
          <th>Phase</th>
          <th>Label field</th>
          <th>Wanted</th>
          <th>Found</th>
        </tr>
      </thead>
      <tbody>
        {decisions.map(({ phase, field, wanted, found, agrees }, i) => (
          <tr key={i} data-differs={!agrees || undefined}>
            <td>{phase}</td>
            <th scope="row">{field}</th>
            <td>{wanted}</td>
            <td>
              {found}{' '}
              <span role="img" aria-label={agrees ? 'agrees' : 'differs'}>
                {agrees ? '✓' : '✗'}
              </span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The check that stopped an open or a close, if the latest one did. */
function FailedCheck(): ReactNode {
  const latest = useRoom((room) => room.decisions.at(-1));
  return latest && !latest.agrees && <DecisionTable decisions={[latest]} />;
}

export function LabelChecks(): ReactNode {
  const decisions = useRoom((room) => room.decisions);
  if (decisions.length === 0) return null;
  return (
    <details className={styles.checks}>
      <summary>What OPEN and CLOSE have checked in this job</summary>
      <DecisionTable decisions={decisions} />
    </details>
  );
}

function ReplyRow({ reply, effect }: Reply): ReactNode {
  // A reply in lower case describes what to type, and cannot be typed for the operator.
  const isLiteral = reply === reply.toUpperCase();
  const label = reply || 'END alone';
  return (
    <li>
      {isLiteral ? (
        <button type="button" aria-label={`Reply ${label}`} onClick={() => typeReply(reply)}>
          {label}
        </button>
      ) : (
        <i>{reply}</i>
      )}
      <span>{effect}</span>
    </li>
  );
}

interface ExplanationProps {
  readonly message: TypedMessage;
  readonly takesReply?: boolean;
}

export function Explanation({ message, takesReply }: ExplanationProps): ReactNode {
  const entry = findMessage(message.number);
  const isLabelMessage = message.number.startsWith('4');
  return (
    <>
      <h3 className={styles.message}>
        <b>{message.number}</b> {message.words.split(/ {2,}/)[0]}
      </h3>
      <p>
        {entry?.cause ?? 'This is not a message of the system. The running program typed it.'}{' '}
        {entry?.action}
      </p>
      {isLabelMessage && <FailedCheck />}
      {takesReply && entry?.replies && (
        <ul className={styles.replies} aria-label="Replies">
          {entry.replies.map((reply) => (
            <ReplyRow key={reply.reply} {...reply} />
          ))}
        </ul>
      )}
    </>
  );
}
