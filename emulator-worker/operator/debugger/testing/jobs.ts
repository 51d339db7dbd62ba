/** Jobs for the debugger's tests. */

export function linkAndGo(name: string, source: string, control: string = ''): string {
  return `// JOB ${name}
${control}// OPTION LINK
// EXEC ASSEMBLY
${source}
/*
// EXEC LNKEDT
// EXEC
/&`;
}

/** Reads the volume label of the pack on 191 with a chain of its own, and types its beginning. */
export const DISK_JOB = linkAndGo(
  'DISK',
  `DISK     START 0
         BALR  12,0
         USING *,12
         LA    5,3
AGAIN    ST    5,COUNTER
         BCT   5,AGAIN
         EXCP  DISKCCB
         WAIT  DISKCCB
TYPE     PUT   CONSOLE
         EOJ
DISKCCB  CCB   SYS005,CHAIN
CHAIN    CCW   X'07',SEEK,X'40',6
SEARCH   CCW   X'31',ID,X'40',5
         CCW   X'08',SEARCH,0,0
         CCW   X'06',LABEL,0,80
CONSOLE  DTFCN DEVADDR=SYSLOG,IOAREA1=LABEL,BLKSIZE=10,TYPEFLE=OUTPUT
COUNTER  DC    F'0'
SEEK     DC    XL6'00'
ID       DC    X'0000000003'
LABEL    DC    CL80' '
         END`,
  "// ASSGN SYS005,X'191'\n",
);
