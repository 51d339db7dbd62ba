import { expect, it } from 'vitest';
import type { TestOperator } from '../../../operator/testing/test-operator';
import { numbers, said, stopped } from '../../supervisor/testing/programs';

const status = (operator: TestOperator) =>
  said(operator.type('mode status')).map((line) => line.slice(3));
const after = (...commands: string[]) =>
  status(
    stopped()
      .request()
      .type('log', ...commands),
  );

it('sets modes and limits', () => {
  expect(after('mode ecc,m,r,e=20,t=24', 'mode hir,e=9', 'mode ecc,c,q')).toEqual([
    'HIR,R,0000/0009,0000/0008',
    'ECC,R,M,0000/0020,0000/0024',
    'ECC,Q,C',
  ]);
});

it('quiets everything with HIR,Q, and records everything with R', () => {
  const modes = (lines: string[]) => lines.map((line) => line.split(',')[1]).join();
  expect(modes(after('mode r'))).toBe('R,R,R');
  expect(modes(after('mode r', 'mode hir,q', 'mode ecc,r', 'mode ecc,c,th'))).toBe('Q,Q,Q');
});

it('refuses what makes no sense', () => {
  const operator = stopped().request();
  const faults = {
    mode: '1S02D',
    'mode hir': '1S02D',
    'mode status,r': '1S02D',
    'mode hir,th': '1S03D',
    'mode hir,m,r': '1S04D',
    'mode hir,r,q': '1S04D',
    'mode hir,e=7': '1S04D',
    'mode ecc,e=15': '1S04D',
    'mode ecc,t=10000': '1S04D',
    'mode ecc,c,t=9': '1S05D',
  };
  for (const [command, number] of Object.entries(faults)) {
    expect(numbers(said(operator.type(command))), command).toEqual([number]);
  }
});

it('counts the checks that instruction retry has put right, and goes quiet at the limit', () => {
  const systemRecovery = 1n << 61n;
  const operator = stopped().request();
  const retries = (count: number) => {
    for (let left = count; left > 0; left--) {
      operator.room.machine.cpu.requestMachineCheck(systemRecovery);
      operator.runFor(1);
    }
    return status(operator)[0];
  };
  expect([retries(3), retries(9)]).toEqual([
    'HIR,R,0003/0008,0000/0008',
    'HIR,Q,0008/0008,0000/0008',
  ]);
});
