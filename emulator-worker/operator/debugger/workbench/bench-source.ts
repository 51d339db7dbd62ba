/** CCW statements, as a person types them, made into storage by the assembler. */
import { FLAG_NAMES } from '../../../../shared/debugger/words';
import { ASSEMBLER_MESSAGES } from '../../../../shared/messages/assembler';
import type { BenchProblem } from '../../../../shared/protocol/debugger-workbench';
import { assembleText } from '../../../dos/programs/assembler/assembler';
import { cardsOf } from '../../../dos/programs/assembler/statement';
import { K } from '../../../machine/storage';
import type { OwnSource } from '../debugger';
import { nameIn } from '../showing/programs';

/** Storage below this is under key 0, as a supervisor's is. */
export const BENCH_ORIGIN = 0x1000;
export const BENCH_STORAGE = 128 * K;

const MOST_LINES = 2000;
const OPERATIONS = /^(CCW|DC|DS|EQU|ORG|CNOP)$/i;

/** They come with a pasted program, and have no work to do here. */
const PASSED_OVER = /^(START|CSECT|END|TITLE|EJECT|SPACE|PRINT)$/i;

export interface BenchProgram extends OwnSource {
  readonly problems: readonly BenchProblem[];
  readonly text: readonly { readonly address: number; readonly bytes: Uint8Array }[];
  /** The address of the first CCW. */
  readonly first: number;
  lineOf(address: number): number | undefined;
}

/** One statement for each line, whatever its length, and whether or not it starts with a blank. */
function statementOf(line: string): string {
  const text = line.replace(/\t/g, ' ').trimEnd();
  const [first, second = ''] = text.trim().split(/ +/);
  const hasName = OPERATIONS.test(second) || PASSED_OVER.test(second);
  if (first === '' || first.startsWith('*') || PASSED_OVER.test(hasName ? second : first))
    return '*';
  if (hasName && !(text.startsWith(' ') && OPERATIONS.test(first))) return text.trimStart();
  return OPERATIONS.test(first) ? ` ${text.trimStart()}` : text;
}

function complaintAbout(statement: string): string | undefined {
  const operation = statement.split(/ +/)[1] ?? '';
  if (statement === '*' || OPERATIONS.test(operation)) return undefined;
  return `The workbench takes CCW, DC, DS, EQU, ORG and CNOP statements${operation ? `, and not ${operation.toUpperCase()}` : ''}.`;
}

export function assembleBench(source: string): BenchProgram {
  const lines = source.split(/\r\n|\r|\n/);
  const typed = lines.slice(0, MOST_LINES).map(statementOf);
  const problems: BenchProblem[] = [];
  const complain = (line: number, message: string): void =>
    void problems.push({ line, severity: 'assembly', message });
  if (lines.length > MOST_LINES)
    complain(MOST_LINES + 1, `The workbench takes ${MOST_LINES} lines at most.`);
  const statements = typed.map((statement, index) => {
    const complaint = complaintAbout(statement);
    if (complaint) complain(index + 1, complaint);
    return complaint ? '*' : statement;
  });

  const names = new Set(statements.map((statement) => statement.split(' ')[0].toUpperCase()));
  const flags = Object.entries(FLAG_NAMES).filter(([name]) => !names.has(name));
  const prelude = [` START ${BENCH_ORIGIN}`, ...flags.map(([name, bit]) => `${name} EQU ${bit}`)];
  const cards = [...prelude, ...statements, ' END'].flatMap((statement) => cardsOf(statement));
  const assembled = assembleText(cards.join('\n'));
  const { sections, faults } = assembled.sourceMap();
  const [section = { fingerprint: '', statements: [], symbols: [] }] = sections;
  const lineOfStatement = (number: number): number =>
    Math.max(Math.min(number - prelude.length, typed.length), 1);

  for (const { number, diagnostic } of faults) {
    // Such a CCW is assembled as it is written, and the check of the chain tells of it.
    if (diagnostic === 'ccw') continue;
    const { text, cause } = ASSEMBLER_MESSAGES[diagnostic];
    complain(lineOfStatement(number), `${text.charAt(0)}${text.slice(1).toLowerCase()}. ${cause}`);
  }
  const ccws = section.statements.filter(({ operation }) => operation === 'CCW');
  if (ccws.length === 0 && problems.length === 0) {
    complain(1, "There is no CCW statement. One looks like this: CCW X'02',AREA,SLI,80");
  }
  const beyond = assembled.module.symbols.some(
    ({ address, length }) => address + length > BENCH_STORAGE,
  );
  if (beyond)
    complain(
      typed.length,
      `The areas do not fit in the workbench's ${BENCH_STORAGE / K}K of storage.`,
    );

  const isOwn = (address: number): boolean => address >= BENCH_ORIGIN && address < BENCH_STORAGE;
  return {
    problems: problems.sort((a, b) => a.line - b.line),
    text: assembled.module.text,
    first: BENCH_ORIGIN + (ccws.at(0)?.offset ?? 0),
    symbols: section.symbols.map(({ name, offset }) => ({ name, address: BENCH_ORIGIN + offset })),
    nameOf: (address) => (isOwn(address) ? nameIn(section, address - BENCH_ORIGIN) : undefined),
    lineOf(address) {
      const offset = address - BENCH_ORIGIN;
      const within = section.statements.filter((each) => each.offset <= offset);
      const statement =
        within.find((each) => each.offset === offset && each.length > 0) ?? within.at(-1);
      return statement && lineOfStatement(statement.number);
    },
  };
}
