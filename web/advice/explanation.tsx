/** What the catalogue says of a message, and the label checks that led to it. */
import type { ReactNode } from 'react';
import type { Reply } from '../../shared/messages/message';
import { findMessage } from '../../shared/messages/catalogue';
import { typeReply } from '../console/keyboard';
import { FailedCheck } from './label-checks';
import type { TypedMessage } from './situation';
import styles from './advice.module.css';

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
        <b>{message.number}</b> {message.words.split(/ {2,}| - /)[0]}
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
