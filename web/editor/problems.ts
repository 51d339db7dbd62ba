/** What is wrong with the deck in the editor: as cards, and as a compiler or the assembler last found it. */
import type { ChangeDesc, Text } from '@codemirror/state';
import { useDeferredValue, useMemo } from 'react';
import { create } from 'zustand';
import { type AssemblyError, findAssemblyErrors } from '../../shared/assembly-errors';
import { type DeckProblem, readDeckText } from '../../shared/decks/read-deck';
import { findPliErrors } from '../../shared/pli-errors';
import { useDraft } from '../cards/draft-store';
import type { Fanfold } from '../printer/fanfold';
import { usePaper } from '../printer/paper-store';

export interface Problem {
  readonly line: number;
  readonly column?: number;
  readonly message: string;
  readonly severity: 'error' | 'warning';
}

const MOST_PROBLEMS = 200;
const END_OF_LISTING =
  /FLAGGED IN THIS ASSEMBLY|NO OBJECT MODULE IS MADE|END OF COMPILER DIAGNOSTIC/;
const JOB_CARD = /^\/\/ +JOB +(\S+)/gim;

/** The last deck that was sent, until another is sent or opened. */
interface Run {
  readonly text: string;
  /** How many lines each stack of paper held when it was sent, and how many have been read. */
  readonly papers: Map<Fanfold, { from: number; read: number }>;
  /** For each card as it was sent, its line now; none once it has been edited. */
  lines: (number | undefined)[];
  errors: (AssemblyError & { readonly isWarning?: boolean })[];
}

let run: Run | undefined;

const useFlagged = create<{ readonly flagged: readonly Problem[] }>(() => ({ flagged: [] }));

function publish(): void {
  const flagged = (run?.errors ?? []).flatMap(
    ({ line: sent, number, text, cause, isWarning }): Problem[] => {
      const severity = isWarning ? 'warning' : 'error';
      const line = run?.lines[sent - 1];
      return line ? [{ line, severity, message: `${number} ${text}. ${cause}` }] : [];
    },
  );
  useFlagged.setState({ flagged });
}

function stacks(): Fanfold[] {
  return Object.values(usePaper.getState()).flatMap((stack) => stack?.paper ?? []);
}

export function watchForListing(text: string): void {
  const marks = stacks().map((paper) => {
    const { length } = paper.lines;
    return [paper, { from: length, read: length }] as const;
  });
  run = { text, papers: new Map(marks), lines: text.split('\n').map((_, i) => i + 1), errors: [] };
  publish();
}

/** Jobs that were ahead of the deck in the hopper, or came after it, are left out. */
function outputOf(deck: string, paper: Fanfold, since: number): string[] {
  const names = [...deck.matchAll(JOB_CARD)].map(([, name]) => name.toUpperCase());
  const stretches = names.length === 0 ? [{ from: since, to: paper.lines.length }] : [];
  paper.jobs.forEach(({ name, from }, job) => {
    if (from < since || name.trim() !== names[0]) return;
    names.shift();
    stretches.push(paper.stretch(job));
  });
  return stretches.flatMap(({ from, to }) => paper.lines.slice(from, to)).map(({ text }) => text);
}

usePaper.subscribe(() => {
  if (!run) return;
  for (const paper of stacks()) {
    const { from, read } = run.papers.get(paper) ?? { from: 0, read: 0 };
    run.papers.set(paper, { from, read: paper.lines.length });
    if (!paper.lines.slice(read).some(({ text }) => END_OF_LISTING.test(text))) continue;
    const output = outputOf(run.text, paper, from);
    run.errors = [...findAssemblyErrors(output, run.text), ...findPliErrors(output, run.text)];
    publish();
  }
});

useDraft.subscribe(({ opening }, before) => {
  if (opening === before.opening) return;
  run = undefined;
  publish();
});

/** Keeps each error with its card while cards are put in and taken out around it. */
export function followEdit(before: Text, after: Text, changes: ChangeDesc): void {
  if (!run) return;
  run.lines = run.lines.map((number) => {
    if (number === undefined || number > before.lines) return undefined;
    const card = before.line(number);
    const moved = after.lineAt(changes.mapPos(card.from, 1));
    return moved.text === card.text ? moved.number : undefined;
  });
  publish();
}

function cardProblems(text: string): Problem[] {
  const { errors, warnings } = readDeckText(text);
  const placed = (problems: DeckProblem[], severity: Problem['severity']): Problem[] =>
    problems.map(({ line = 1, column, message }) => ({ line, column, message, severity }));
  return [...placed(errors, 'error'), ...placed(warnings, 'warning')];
}

export function useProblems(text: string): readonly Problem[] {
  const flagged = useFlagged((state) => state.flagged);
  const settledText = useDeferredValue(text);
  const ofCards = useMemo(() => cardProblems(settledText), [settledText]);
  return useMemo(
    () => [...ofCards, ...flagged].sort((a, b) => a.line - b.line).slice(0, MOST_PROBLEMS),
    [ofCards, flagged],
  );
}
