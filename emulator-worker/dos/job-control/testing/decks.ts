/** Decks for the tests of job control. */

/** Assembles and links a program that may `BAL 11,SAY` to type the 16 bytes at MSG. */
export function linked(body: string, options = 'LINK', linkStatements = ''): string {
  return `// OPTION ${options},NOLIST,NOXREF
${linkStatements}// EXEC ASSEMBLY
PROG     START 0
         BALR  12,0
         USING *,12
${body}
SAY      EXCP  LOGCCB
         WAIT  LOGCCB
         BR    11
LOGCCB   CCB   SYSLOG,LOGCCW
LOGCCW   CCW   9,MSG,X'20',16
MSG      DC    CL16'HELLO'
         END
/*
// EXEC LNKEDT
`;
}

export const SAY_HELLO = '         BAL   11,SAY\n         EOJ';

/** The console without the lines that tell the time. */
export function untimed(lines: readonly string[]): string[] {
  return lines.filter((line) => !/^(BG|F1|F2| {2}) \d\d\.\d\d\.\d\d/.test(line));
}
