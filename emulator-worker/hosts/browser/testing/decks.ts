/** Small jobs for tests of the host. */

/** `body` runs with register 12 as its base. */
export function assembleAndGo(name: string, body: string, options = 'LINK,NOLIST,NOXREF'): string {
  return `// JOB ${name}
// OPTION ${options}
// EXEC ASSEMBLY
         START 0
BEGIN    BALR  12,0
         USING *,12
${body.replace(/^\n/, '')}
         END   BEGIN
/*
// EXEC LNKEDT
// EXEC
/&
`;
}

export const ENDLESS_LOOP = assembleAndGo('LOOP', 'AGAIN    B     AGAIN');

export function printingJob(lines: number): string {
  return assembleAndGo(
    'LINES',
    `
         L     5,COUNT
AGAIN    EXCP  PRINTER
         WAIT  PRINTER
         BCT   5,AGAIN
         EOJ
PRINTER  CCB   SYSLST,PRINTCCW
PRINTCCW CCW   X'09',TEXT,X'20',L'TEXT
COUNT    DC    F'${lines}'
TEXT     DC    C'ONE OF MANY'`,
  );
}
