import { beforeAll, describe, expect, it } from 'vitest';
import { fromEbcdic, toEbcdic } from '../../../shared/ebcdic';
import type { Pack } from '../../media/pack';
import { TestOperator } from '../../operator/testing/test-operator';

function job(name: string, ...cards: (string | readonly Uint8Array[])[]): Uint8Array[] {
  return [`// JOB ${name}`, ...cards, '/&'].flatMap((part) =>
    typeof part === 'string' ? part.split('\n').map((line) => toEbcdic(line, 80)) : part,
  );
}

const step = (program: string, data: string) => `// EXEC ${program}\n${data}\n/*`;

/** What the job said on the console, apart from job control's own lines. */
function run(operator: TestOperator, deck: Uint8Array[]): string[] {
  return operator
    .runDeck(deck)
    .latest.map((line) => line.replace(/^BG */, '').trim())
    .filter((line) => line !== '' && !/^(\/\/ JOB|EOJ|1C00A|\d\d\.\d\d\.\d\d)/.test(line));
}

/** Types the eight characters that register 1 points to. */
const SAY = `SAY CSECT
 USING *,15
 MVC TEXT,0(1)
 EXCP BLOCK
 WAIT BLOCK
 BR 14
BLOCK CCB SYSLOG,WRITE
WRITE CCW 9,TEXT,0,8
TEXT DS CL8
 END`;

const ROOT = `MAIN CSECT
 BALR 12,0
 USING *,12
 L 2,=A(WORD)
 MVC 0(8,2),=CL8'SHARED'
 LOAD OVLYA
 BALR 11,1
 LOAD OVLYB
 BALR 11,1
 EOJ
 COM
WORD DS CL8
 END MAIN`;

const overlay = (name: string, text: string) => `${name} CSECT
 DC F'0'
BEGIN BALR 10,0
 USING *,10
 L 1,=A(${text})
 L 15,=V(SAY)
 BALR 14,15
 BR 11
OWN DC CL8'${name}'
 COM
WORD DS CL8
 END BEGIN`;

const PROGRAM = (text: string) => ` BALR 12,0
 USING *,12
 LA 1,TEXT
 L 15,=V(SAY)
 BALR 14,15
 EOJ
TEXT ${text}
 END`;

const assembleLinkAndGo = (source: string) =>
  `// OPTION LINK\n${step('ASSEMBLY', source)}\n// EXEC LNKEDT\n// EXEC`;

/** A system pack on which the modules have been catalogued from the decks that were punched. */
let packWithModules: Pack;
const withModules = () => TestOperator.withDos({ systemPack: packWithModules.copy() });

beforeAll(() => {
  const modules = { SAY, MAIN: ROOT, FIRST: overlay('FIRST', 'OWN'), SECOND: overlay('B', 'WORD') };
  const steps = Object.entries(modules).map(([name, source]) =>
    step('ASSEMBLY', ` PUNCH ' CATALR ${name},1.2'\n${source}`),
  );
  const operator = TestOperator.withDos();
  expect(run(operator, job('PUNCH', '// OPTION DECK,NOLIST,NOXREF', ...steps))).toEqual([]);
  expect(operator.printer.match(/NO STATEMENTS FLAGGED/g)).toHaveLength(steps.length);
  expect(run(operator, job('CATALR', '// EXEC MAINT', operator.punched, '/*'))).toEqual([]);
  packWithModules = operator.packOn(0x190);
});

describe('LNKEDT', () => {
  const OVERLAYS = ` PHASE OVLYROOT,ROOT\n INCLUDE MAIN\n INCLUDE SAY
 PHASE OVLYA,*\n INCLUDE FIRST\n PHASE OVLYB,OVLYA\n INCLUDE SECOND\n// EXEC LNKEDT`;

  it('builds an overlay program from catalogued modules, for this job only', () => {
    const operator = withModules();
    expect(run(operator, job('LINK', '// OPTION LINK', OVERLAYS, '// EXEC'))).toEqual([
      'FIRST',
      'SHARED',
    ]);
    const [first, second] = ['OVLYA', 'OVLYB'].map(
      (name) => new RegExp(`^ +${name} +\\w{6}  (\\w{6})`, 'm').exec(operator.printer)?.[1],
    );
    expect(first).toBeDefined();
    expect(second).toBe(first);
    expect(run(operator, job('LATER', '// EXEC OVLYROOT')).join()).toContain('NOT FOUND');
  });

  it('catalogues it for good, until it is renamed and deleted', () => {
    const linker = withModules();
    expect(run(linker, job('CATAL', '// OPTION CATAL', OVERLAYS))).toEqual([]);
    const operator = TestOperator.withDos({ systemPack: linker.packOn(0x190) });
    const renamed = job('RUN', step('MAINT', ' RENAMC OVLYROOT,GO'), '// EXEC GO');
    expect(run(operator, renamed)).toEqual(['FIRST', 'SHARED']);
    const deleted = job('DELETE', step('MAINT', ' DELETC OVLY.ALL'), '// EXEC GO');
    expect(run(operator, deleted).join()).toMatch(/OVLYA +NOT FOUND/);
  });

  it('reports an error and goes on, unless ACTION CANCEL was given', () => {
    const linkWith = (action: string) =>
      run(
        withModules(),
        job(
          'ERROR',
          `// OPTION LINK\n ACTION ${action}\n INCLUDE NOSUCH`,
          step('ASSEMBLY', PROGRAM("DC CL8'RAN'")),
          '// EXEC LNKEDT\n// EXEC',
        ),
      );
    expect(linkWith('MAP')).toEqual(['2199I  ERROR HAS OCCURRED DURING LINKAGE EDITING', 'RAN']);
    expect(linkWith('NOMAP')[0]).toMatch(/^2131I {2}INCLUDE NOSUCH/);
    expect(linkWith('CANCEL').join()).toMatch(/2199I.*CANCEL/);
    expect(linkWith('CANCEL')).not.toContain('RAN');
  });

  it('assembles, links and runs with no printer, under NOLIST', () => {
    const steps = assembleLinkAndGo(PROGRAM("DC CL8'RAN'"));
    const deck = job('BLIND', '// ASSGN SYSLST,UA\n// OPTION NOLIST', steps);
    expect(run(withModules(), deck)).toEqual(['RAN']);
  });

  it('will not catalogue a phase that has no name', () => {
    const deck = job('NONAME', '// OPTION CATAL\n INCLUDE SAY\n// EXEC LNKEDT');
    expect(run(withModules(), deck)[0]).toMatch(/^3M22I/);
  });
});

describe('the librarian', () => {
  const BOOKS = ` CATALS A.WORDS\n MACRO\n&N WORDS\n&N DS 0C\n COPY LETTERS\n MEND
 CATALS A.LETTERS,2.1\n BKEND A.LETTERS,,3\n DC CL8'BOOKS'\n BKEND`;

  it('catalogues books that the assembler then finds', () => {
    const deck = job('BOOKS', step('MAINT', BOOKS), assembleLinkAndGo(PROGRAM('WORDS')));
    expect(run(withModules(), deck)).toEqual(['BOOKS']);
  });

  it('lists the directories', () => {
    const operator = withModules();
    run(operator, job('LIST', step('MAINT', BOOKS), step('DSERV', ' DSPLYS ALL')));
    const pages = operator.printer.split('\f');
    const directory = (title: string) =>
      pages.filter((page) => page.includes(`${title} DIRECTORY`)).join();
    expect(directory('CORE IMAGE')).toContain('ASSEMBLY');
    expect(directory('TRANSIENT')).toContain('$$BSYSWR');
    expect(directory('TRANSIENT')).not.toContain('ASSEMBLY');
    expect(directory('RELOCATABLE')).toMatch(/SAY +\d{3} \d\d 01 {2}\d{5} {2}001 {2}002/);
    expect(directory('SOURCE STATEMENT')).toMatch(
      /A.LETTERS +\d{3} \d\d 01 {2}00001 {2}002 {2}001/,
    );
    expect(operator.printer).toContain('LIBRARY   BLOCKS AVAILABLE');
  });

  it('prints members, and punches decks that put them back', () => {
    const operator = withModules();
    const service = [step('SSERV', ' DSPCH A.WORDS,A.LETTERS'), step('RSERV', ' DSPCH SAY')];
    const removal = step('MAINT', ' DELETS A.WORDS,A.LETTERS\n DELETR SAY\n CONDS SL');
    expect(run(operator, job('OUT', step('MAINT', BOOKS), ...service, removal))).toEqual([
      '3M80I REORGANIZATION OF SOURCE STATEMENT LIBRARY IN PROGRESS',
    ]);
    expect(operator.printer).toMatch(/ESD {2}0001 000000 {2}SAY +SD/);
    const cards = operator.punched.filter((card) => !fromEbcdic(card).startsWith('/*'));
    const deck = job('IN', '// EXEC MAINT', cards, '/*', assembleLinkAndGo(PROGRAM('WORDS')));
    expect(run(operator, deck)).toEqual(['BOOKS']);
  });

  it('changes nothing from a foreground partition', () => {
    const operator = withModules()
      .type('assgn sysrdr,ua', 'assgn sysipt,ua', 'stop')
      .request()
      .type('batch f1');
    operator.type("assgn sysin,x'00c'").runDeck(job('FG', step('MAINT', ' DELETR SAY')));
    expect(operator.console).toContainEqual(expect.stringMatching(/^F1 3M35I/));
  });

  it('reports each faulty statement, and goes on with the next', () => {
    const faults = [
      [' CATALOG X\nDATA\nMORE', '3M10I'],
      [' CATALR X\nNOT AN OBJECT CARD', '3M11I'],
      [' DELETS NOSUBLIB', '3M21I'],
      [' CATALS A.X\n DC F', '3M23I'],
      [' CATALS A.X\n BKEND ,SEQNCE\n* 1\n* 2\n BKEND', '3M25I'],
      [' CATALS A.X\n BKEND ,,9\n BKEND', '3M26I'],
      [' DELETR NOSUCH', '3M33I'],
      [' RENAMS A.X,A.Y', '3M33I'],
      [' RENAMR SAY,MAIN', '3M54I'],
      [' CATALS A.X\n MACRO', '3M34I'],
    ];
    const deck = job('FAULTS', step('MAINT', faults.map(([cards]) => cards).join('\n')));
    const numbers = run(withModules(), deck).map((line) => line.slice(0, 5));
    expect(numbers).toEqual(faults.map(([, number]) => number));
  });
});
