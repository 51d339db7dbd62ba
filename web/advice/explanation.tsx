/** What a line of the sheet means, what caused it this time, and what each reply would do. */
import type { ReactNode } from 'react';
import { explainLine, type LineHelp, type MessageHelp } from '../../shared/messages/help';
import { HARM_WORDS, type Reply } from '../../shared/messages/message';
import { typeReply } from '../console/keyboard';
import { pickNextLine, putLineDown } from '../console/picked-line';
import { isOperators, type SheetLine, textOf } from '../console/sheet';
import { useSheet } from '../console/sheet-store';
import { Tool } from '../controls/buttons';
import { showConsoleIo } from '../debugger/links';
import styles from './advice.module.css';

/** No line's meaning reaches further than this. */
const CONTEXT = 50;

function helpAt(lines: readonly SheetLine[], index: number): LineHelp | undefined {
  if (index < 0 || index >= lines.length) return undefined;
  const first = Math.max(0, index - CONTEXT);
  const texts = lines.slice(first, index + CONTEXT).map((line) => ({
    system: textOf(line, 'system'),
    operator: isOperators(line) ? textOf(line, 'operator') : undefined,
  }));
  const help = explainLine(texts, index - first);
  return help.kind === 'message' ? { ...help, index: first + help.index } : help;
}

function ReplyKey({
  reply,
  isAwaited,
}: {
  readonly reply: string;
  readonly isAwaited: boolean;
}): ReactNode {
  const label = reply || 'END alone';
  // A reply in lower case describes what to type, and cannot be typed for the operator.
  if (reply !== reply.toUpperCase()) return <i>{reply}</i>;
  if (!isAwaited) return <code>{label}</code>;
  return (
    <button type="button" aria-label={`Reply ${label}`} onClick={() => typeReply(reply)}>
      {label}
    </button>
  );
}

function Replies({
  replies,
  isAwaited,
}: {
  readonly replies: readonly Reply[];
  readonly isAwaited: boolean;
}): ReactNode {
  return (
    <ul className={styles.replies} aria-label="Replies">
      {replies.map(({ reply, effect, harm }) => (
        <li key={reply}>
          <ReplyKey reply={reply} isAwaited={isAwaited} />
          <span>
            {effect} {harm && <strong data-harm={harm}>{HARM_WORDS[harm]}</strong>}
          </span>
        </li>
      ))}
    </ul>
  );
}

interface MessageProps {
  readonly help: MessageHelp;
  readonly replies: 'to-give' | 'to-read' | 'none';
}

function Message({ help, replies }: MessageProps): ReactNode {
  const { number, words, cause, thisTime, entry } = help;
  return (
    <>
      <h3 className={styles.message}>
        <b>{number}</b> {words.split(/ {2,}| - /)[0]}
      </h3>
      {thisTime && <p className={styles.thisTime}>{thisTime}</p>}
      <p>
        {cause} {entry?.action}
      </p>
      {replies !== 'none' && entry?.replies && (
        <Replies replies={entry.replies} isAwaited={replies === 'to-give'} />
      )}
    </>
  );
}

/** Of the message on one of the sheet's lines, which the present situation turns on. */
export function Explanation(props: {
  readonly line: number;
  readonly takesReply: boolean;
}): ReactNode {
  const help = helpAt(
    useSheet((sheet) => sheet.lines),
    props.line,
  );
  return (
    help?.kind === 'message' && (
      <Message help={help} replies={props.takesReply ? 'to-give' : 'none'} />
    )
  );
}

interface PickedLineProps {
  /** Counted with the lines that have been torn off. */
  readonly line: number;
  /** The one of the sheet's lines whose message is waiting for a reply. */
  readonly awaited?: number;
}

export function PickedLine({ line, awaited }: PickedLineProps): ReactNode {
  const lines = useSheet((sheet) => sheet.lines);
  const tornOff = useSheet((sheet) => sheet.tornOff);
  const help = helpAt(lines, line - tornOff);
  const asked = awaited === undefined ? undefined : helpAt(lines, awaited);
  const isAwaited =
    help?.kind === 'message' && asked?.kind === 'message' && asked.index === help.index;
  return (
    <div role="group" aria-label="Help on the line" className={styles.lineHelp}>
      <div className={styles.picked}>
        <span>Line {line + 1} of the sheet</span>
        <Tool onClick={() => showConsoleIo(line)}>Show its I/O</Tool>
        <Tool icon="up" label="Line above" onClick={() => pickNextLine(-1)} />
        <Tool icon="down" label="Line below" onClick={() => pickNextLine(1)} />
        <Tool icon="close" label="Back to what is next" onClick={putLineDown} />
      </div>
      <div aria-live="polite" className={styles.lineHelp}>
        {help?.kind === 'message' && (
          <Message help={help} replies={isAwaited ? 'to-give' : 'to-read'} />
        )}
        {help?.kind === 'plain' && (
          <>
            <h3>{help.title}</h3>
            <p>{help.text}</p>
          </>
        )}
      </div>
    </div>
  );
}
