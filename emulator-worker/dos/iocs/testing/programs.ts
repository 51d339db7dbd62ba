/** Jobs that assemble, link and run a small program, and what such a program says on the console. */
import type { TestOperator } from '../../../operator/testing/test-operator';

const LAST_COLUMN = 71;
const CONTINUE_COLUMN = 15;

/** A statement of any length, as cards. One without a name begins with a blank. */
export function cards(statement: string): string[] {
  if (statement.length <= LAST_COLUMN) return [statement];
  const rest = ' '.repeat(CONTINUE_COLUMN) + statement.slice(LAST_COLUMN);
  return [`${statement.slice(0, LAST_COLUMN)}X`, ...cards(rest)];
}

/** Types sixteen bytes on the console. */
export function show(address: string): string[] {
  return [` MVC SAID+1(16),${address}`, ' BAL 11,SAY'];
}

export function say(words: string): string[] {
  return show(`=CL16'${words}'`);
}

export interface Job {
  readonly code: readonly string[];
  readonly data: readonly string[];
  /** Job control for the program's step. */
  readonly control?: readonly string[];
  readonly cards?: readonly string[];
}

/** The program has a base register, and three areas: AREA1, AREA2 and WORK. */
export function job({ code, data, control = [], cards: input = [] }: Job): string {
  const source = [
    'PROG START 0',
    'BEGIN BALR 12,0',
    ' USING *,12',
    ...code,
    ' EOJ',
    'SAY EXCP LOG',
    ' WAIT LOG',
    ' BR 11',
    'LOG CCB SYSLOG,LOGCCW',
    "LOGCCW CCW 9,SAID,X'20',17",
    "SAID DC CL17'>'",
    ' DS 0H',
    ...data,
    ' LTORG',
    "AREA1 DC 2CL250' '",
    "AREA2 DC 2CL250' '",
    "WORK DC 2CL250' '",
    ' END BEGIN',
  ];
  return [
    '// JOB TEST',
    '// OPTION LINK,NOLIST,NOXREF',
    '// EXEC ASSEMBLY',
    ...source.flatMap(cards),
    '/*',
    '// EXEC LNKEDT',
    ...control,
    '// EXEC',
    ...input,
    '/&',
  ].join('\n');
}

/** What `show` and `say` have typed. */
export function said(operator: TestOperator): string[] {
  return operator.console.filter((line) => line.startsWith('BG >')).map((line) => line.slice(4));
}

/** The numbers of the messages from IOCS, the devices and cancellation, in order. */
export function messages(operator: TestOperator): string[] {
  return operator.console
    .flatMap((line) => /^(?:BG| {2}) (4\d{3}[AID]|0[PS]\d\d[AID])/.exec(line)?.[1] ?? [])
    .filter((number) => number !== '0S07I');
}
