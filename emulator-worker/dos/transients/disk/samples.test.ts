import { describe, expect, it } from 'vitest';
import directFile from '../../../../shared/samples/direct-file.jcl?raw';
import indexedFile from '../../../../shared/samples/indexed-file.jcl?raw';
import sequentialFile from '../../../../shared/samples/sequential-file.jcl?raw';
import { TestOperator } from '../../../operator/testing/test-operator';

function printedBy(deck: string): string[] {
  const { printer } = TestOperator.withDos().runDeck(deck);
  return printer.slice(printer.lastIndexOf('// EXEC')).match(/^\d{4} {2}\S+/gm) ?? [];
}

describe('the sample jobs for disk files', () => {
  it('sequential-file prints the cards that it has written', () => {
    expect(printedBy(sequentialFile)).toEqual(sequentialFile.match(/^\d{4} {2}\S+/gm));
  });

  it('direct-file finds the parts that it has, and no other', () => {
    expect(printedBy(directFile)).toEqual(['1052  TYPE', '2314  READ-WRITE', '3420  NO']);
  });

  it('indexed-file lists the parts that it has added among the others', () => {
    const [found, missing, ...list] = printedBy(indexedFile);
    expect([found, missing]).toEqual(['2311  AIR', '3420  NO']);
    expect(list.map((line) => line.slice(0, 4)).join(' ')).toBe(
      '0029 1052 1403 2311 2314 2401 2540',
    );
  });
});
