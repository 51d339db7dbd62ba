/** CodeMirror as a keypunch: a column ruler, tab stops at the fields, and column 72 marked. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { lintGutter } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  showPanel,
  type Panel,
} from '@codemirror/view';
import { Tag } from '@lezer/highlight';
import { CARD_COLUMNS } from '../../shared/decks/deck';
import {
  type CardField,
  CONTINUATION_COLUMN,
  type DeckContext,
  type FieldKind,
  OPERAND_COLUMN,
  OPERATION_COLUMN,
  readCard,
  START_OF_DECK,
} from './card-syntax';
import { followEdit } from './problems';
import styles from './editor.module.css';

const REMARK_COLUMN = 35;
const TAB_STOPS = [OPERATION_COLUMN, OPERAND_COLUMN, REMARK_COLUMN, CONTINUATION_COLUMN];

const FIELD_COLOURS: Record<FieldKind, string> = {
  control: 'var(--red-ribbon)',
  name: 'var(--oxide)',
  operation: 'var(--blue)',
  operand: 'var(--ink)',
  string: 'var(--green)',
  remark: 'var(--grey-600)',
  mark: 'var(--red-ribbon)',
};

/** CodeMirror keeps some token names, such as `name` and `string`, for itself. */
const tokenName = (kind: string): string => `${kind}Field`;

const TAGS = Object.fromEntries(
  Object.keys(FIELD_COLOURS).map((kind) => [tokenName(kind), Tag.define()]),
);

const cardLanguage = (start: DeckContext): Extension =>
  StreamLanguage.define<{ context: DeckContext; fields: CardField[] }>({
    startState: () => ({ context: start, fields: [] }),
    tokenTable: TAGS,
    token(stream, state) {
      if (stream.sol())
        ({ fields: state.fields, next: state.context } = readCard(stream.string, state.context));
      const field = state.fields.find(({ to }) => to > stream.pos);
      const isInField = field !== undefined && field.from <= stream.pos;
      stream.pos = isInField ? field.to : (field?.from ?? stream.string.length);
      return isInField ? tokenName(field.kind) : null;
    },
  });

const colouring = HighlightStyle.define(
  Object.entries(FIELD_COLOURS).map(([kind, color]) => ({ tag: TAGS[tokenName(kind)], color })),
);

function cursorOf({ state }: EditorView): { line: number; column: number } {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  return { line: line.number, column: head - line.from + 1 };
}

/** Skips to the next field with blanks, as a drum card does. Past the last, Tab leaves the editor. */
function skip(view: EditorView): boolean {
  const { column } = cursorOf(view);
  const stop = TAB_STOPS.find((candidate) => candidate > column);
  if (stop === undefined || !view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(' '.repeat(stop - column)), { userEvent: 'input' });
  return true;
}

function rulerMark(column: number): string {
  if (column % 10 === 0) return String(column / 10);
  return column % 5 === 0 ? '+' : '·';
}

/** It keeps in line with the text as that scrolls, and marks the cursor's column. */
function ruler(view: EditorView): Panel {
  const dom = document.createElement('div');
  const scale = dom.appendChild(document.createElement('div'));
  dom.className = styles.ruler;
  dom.setAttribute('role', 'img');
  dom.ariaLabel = 'Column ruler';
  scale.textContent = Array.from({ length: CARD_COLUMNS }, (_, i) => rulerMark(i + 1)).join('');

  const align = (): void =>
    view.requestMeasure({
      read: () => view.contentDOM.getBoundingClientRect().left - dom.getBoundingClientRect().left,
      write: (left) => {
        scale.style.marginLeft = `${left}px`;
        scale.style.setProperty('--column', String(cursorOf(view).column));
      },
    });
  view.scrollDOM.addEventListener('scroll', align);
  return { dom, top: true, mount: align, update: align };
}

interface EditorOptions {
  readonly text: string;
  /** For assembler statements with no job around them, in place of a deck: their name. */
  readonly statements?: string;
  readonly onText: (text: string) => void;
  readonly onCursor?: (cursor: { line: number; column: number }) => void;
  readonly onSend: () => void;
}

export function createDeckEditor(parent: HTMLElement, options: EditorOptions): EditorView {
  const { text, statements, onText, onCursor, onSend } = options;
  const send = (): boolean => {
    onSend();
    return true;
  };
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      highlightActiveLine(),
      cardLanguage({ ...START_OF_DECK, inAssembly: statements !== undefined }),
      syntaxHighlighting(colouring),
      showPanel.of(ruler),
      keymap.of([
        { key: 'Mod-Enter', run: send },
        { key: 'Tab', run: skip },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': statements ?? 'Deck', tabindex: '0' }),
      EditorView.updateListener.of(
        ({ docChanged, selectionSet, startState, state, changes, view }) => {
          if (docChanged && !statements) followEdit(startState.doc, state.doc, changes);
          if (docChanged) onText(state.doc.toString());
          if (docChanged || selectionSet) onCursor?.(cursorOf(view));
        },
      ),
    ],
  });
}
