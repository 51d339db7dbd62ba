/** Small assembler programs for tests of the running system, and what they make it say. */
import { TestOperator } from '../../../operator/testing/test-operator';
import { SystemTables } from '../../control-blocks/system-tables';
import { untimed } from '../../job-control/testing/decks';

/** `SAY 'text'` types a line. `SHOW address` or `SHOW (r)` types a word in hex. Both use register 1. */
const MACROS = `
  MACRO; &N: TYPE &AT,&LENGTH
  &N: EXCP C&SYSNDX; WAIT C&SYSNDX; B E&SYSNDX
  C&SYSNDX: CCB SYSLOG,W&SYSNDX; W&SYSNDX: CCW 9,&AT,X'20',&LENGTH; E&SYSNDX: DS 0H
  MEND
  MACRO; &N: SAY &TEXT
  &N: B E&SYSNDX; T&SYSNDX: DC C&TEXT; E&SYSNDX: TYPE T&SYSNDX,L'T&SYSNDX
  MEND
  MACRO; &N: SHOW &WORD
  &N: B E&SYSNDX; V&SYSNDX: DS 2F; T&SYSNDX: DS CL10; E&SYSNDX: DS 0H
  AIF ('&WORD'(1,1) EQ '(').REG
  MVC V&SYSNDX.(4),&WORD; AGO .HEX
  .REG: ST &WORD,V&SYSNDX
  .HEX: UNPK T&SYSNDX.(9),V&SYSNDX.(5); NC T&SYSNDX.(8),=8X'0F'
  TR T&SYSNDX.(8),=C'0123456789ABCDEF'; TYPE T&SYSNDX,8
  MEND`;

/** Statements are parted by semicolons or new lines, and a name is followed by a colon. */
function cards(statements: string): string {
  const card = (statement: string): string => {
    const [, name = '', rest] = /^(?:([\w&.]+): )?(.*)/.exec(statement.trim()) ?? [];
    return `${name} ${rest}\n`;
  };
  return statements.trim().split(/[;\n]/).map(card).join('');
}

/** The step that assembles `source` just as it is. */
export function assembly(source: string): string {
  return `// EXEC ASSEMBLY\n${cards(source)}/*\n`;
}

/** The same, with the macros above and register 12 as base. */
function framed(body: string): string {
  return assembly(`${MACROS}; PROG: START 0; BALR 12,0; USING *,12; ${body.trim()}; END`);
}

/** A job that assembles, links and runs `body`, with `statements` ahead of its last step. */
export function job(body: string, statements: string = '', name: string = 'TEST'): string {
  const link = `// OPTION LINK,NOLIST,NOXREF\n${framed(body)}// EXEC LNKEDT\n`;
  return `// JOB ${name}\n${link}${statements}${statements && '\n'}// EXEC\n/&\n`;
}

function catalogJob(phaseOperands: string, step: string): string {
  const options = '// OPTION CATAL,NOLIST,NOXREF';
  return `// JOB CATALOG\n${options}\n PHASE ${phaseOperands}\n${step}// EXEC LNKEDT\n/&\n`;
}

/** Where a program starts in each partition of the standard machine. */
const ORIGINS = { BG: 'S', F2: "+X'60078'", F1: "+X'70078'" } as const;

export function cataloged(name: string, partition: keyof typeof ORIGINS, body: string): string {
  return catalogJob(`${name},${ORIGINS[partition]}`, framed(body));
}

/** A logical transient, whose base is register 15. It has no macros that need relocating. */
export function catalogedTransient(name: string, body: string): string {
  const source = `PROG: START 0; USING *,15; DC CL8'${name}'; ${body.trim()}; END`;
  return catalogJob(`${name},+0`, assembly(source));
}

const ROUTINE_LINE = /<<|^(BG|F1|F2|AR)$|\/\/ JOB| EOJ |1C00A|1I60A|0S07I|CCSW=/;

/** The console since the operator's last step, without what every job or every failure types. */
export function said(operator: TestOperator): string[] {
  const flagged = /^.*IJ[QY]\d{3}.*$/m.exec(operator.printer);
  if (flagged) throw new Error(`The test's program has an error: ${flagged[0]}`);
  return untimed(operator.latest).filter((line) => !ROUTINE_LINE.test(line));
}

/** What `body` says in the background of a fresh system, without the prefix. */
export function run(body: string, statements: string = ''): string[] {
  return inBackground(TestOperator.withDos().runDeck(job(body, statements)));
}

export function inBackground(operator: TestOperator): string[] {
  return said(operator).map((line) => line.replace(/^BG /, ''));
}

/** Only the numbers of the messages, with a program's own lines as they are. */
export function numbers(lines: readonly string[]): string[] {
  return lines
    .filter((line) => !line.startsWith('CONDITION CODE'))
    .map((line) => /^(?:\w\w )?(\d[A-Z]\d[\dA-F][AID]) /.exec(line)?.[1] ?? line);
}

export function tablesOf(operator: TestOperator): SystemTables {
  return new SystemTables(operator.storage);
}

/** A system whose background has stopped, after any decks, so that the attention routine has the console. */
export function stopped(...decks: string[]): TestOperator {
  const operator = TestOperator.withDos();
  if (decks.length > 0) operator.runDeck(decks.join(''));
  return operator.type('stop');
}

/** What the last step of a job printed. */
export function lastStepPrint(operator: TestOperator): string[] {
  const [printed] = operator.printer
    .split(/\/\/ EXEC *\n/)
    .slice(-1)[0]
    .split(/^\f?EOJ /m);
  return printed.replaceAll('\f', '').split('\n');
}
