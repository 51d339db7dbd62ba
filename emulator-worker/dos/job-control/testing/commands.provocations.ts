import type { Provocations } from '../../../operator/testing/provocation';
import { TestOperator } from '../../../operator/testing/test-operator';
import { Generated } from '../../control-blocks/nucleus';
import { tablesOf } from '../../supervisor/testing/programs';

const atIpl = (...lines: string[]): TestOperator => {
  const operator = new TestOperator().perform({ kind: 'load', deviceAddress: 0x190 }).request();
  return lines.length > 0 ? operator.type(...lines) : operator;
};

/** The last card is the faulty one, and the job goes on after it. */
function inJob(...cards: string[]): TestOperator {
  return TestOperator.withDos().runDeck(['// JOB FAULTY', ...cards, '* NEXT', '/&'].join('\n'));
}

const atAttention = (): TestOperator => TestOperator.withDos().type('stop').request();

/** OPEN waits for an empty drive, and holds the transient area meanwhile. */
function waitingForReel(): TestOperator {
  const job = ["// ASSGN SYS004,X'185'", '// TLBL UIN', '// EXEC TPPR', '// END'];
  return inJob(...job);
}

const times = (length: number, make: (n: number) => string): string[] =>
  Array.from({ length }, (_, n) => make(n));

export const PROVOCATIONS: Provocations = {
  '0I10A': () => atIpl(),
  '0I11I': () => atIpl('hello'),
  '0I12I': () => atIpl("del x'2ff'"),
  '0I13I'() {
    const operator = atIpl();
    for (let unit = 0x210; !operator.latest.join().includes('0I13I'); unit++) {
      operator.type(`add x'${unit.toString(16)}',2400t9`);
    }
    return operator;
  },
  '0I15I': () => atIpl("add x'180',2400t9"),
  '0I18A': () => atIpl(''),

  '0P60D': () => waitingForReel().request(),
  '1I40D': () => waitingForReel().request().type('ignore').request().type('ignore'),

  '1A0nD': () => inJob("// ASSGN SYS005,X'186',ALT"),
  '1A1nD': () => atAttention().type('batch f1', "assgn syspch,x'00d'"),
  '1A2nD': () => inJob("// ASSGN SYSLST,X'00C'"),
  '1A3nD': () =>
    inJob("// ASSGN SYS004,X'180'", ...times(Generated.Jibs, () => "// ASSGN SYS004,X'181',ALT")),
  '1A4nD': () => inJob("// ASSGN SYS050,X'181'"),
  '1A5nD': () => inJob("// ASSGN SYS004,X'2FF'"),
  '1A6nD': () => inJob("DVCDN X'190'"),
  '1A7nD': () => inJob("DVCUP X'181'"),
  '1A8nD': () => inJob("ASSGN SYSLST,X'191'"),
  '1C00A': () => inJob().feed('// JOB NEXT\n/&'),
  '1C10A': () => TestOperator.withDos().type('assgn sysin,ua', ''),
  '1C20D': () =>
    TestOperator.withDos().type('assgn sysin,ua', 'stop').request().type('start f1', ''),
  '1C3nA': () => inJob('// EXEC NOSUCH'),
  '1C6nD'() {
    const operator = atAttention();
    tablesOf(operator).background.comreg.hasTimer = false;
    return operator.type('timer bg');
  },
  '1I00A': () => TestOperator.withDos().feed('// JOB FIRST\n/&'),
  '1I3nD': () => atAttention().type('cancel f2'),
  '1I60A': atAttention,
  '1L0nD': () => inJob('// DLBL FILE', '// EXTENT SYS004,111111,1,256'),
  '1L1nD': () => inJob(...times(51, (n) => `// TLBL F${n}`)),
  '1P0nD': () => atAttention().type('alloc f1=510k'),
  '1P1nD': () => atAttention().type('alloc f1=0k,f2=0k', 'start f1'),
  '1S0nD': () => inJob("// ASSIGN SYS004,X'180'"),
  '1S1nD': () => inJob('// EXEC'),
};
