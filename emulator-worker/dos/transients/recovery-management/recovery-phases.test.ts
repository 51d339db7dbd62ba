import { expect, it } from 'vitest';
import { fromEbcdic } from '../../../../shared/ebcdic';
import { TestOperator } from '../../../operator/testing/test-operator';
import { catalogedTransient, inBackground, job, tablesOf } from '../../supervisor/testing/programs';

const sdrup = (request: number) => `LA 3,${request}; LA 1,=CL8'$$BSDRUP'; SVC 2`;
const SHOW_TABLE = 'COMRG; L 5,136(1); L 5,28(5); SHOW 0(5)';

it('$$BSDRUP suspends recording, takes a new header and resumes', () => {
  const body = `${sdrup(1)}; ${SHOW_TABLE}; LA 2,=30X'77'; ${sdrup(0)}; ${sdrup(2)}
    ${SHOW_TABLE}; EOJ`;
  expect(inBackground(TestOperator.withDos().runDeck(job(body)))).toEqual(['81100000', '20007777']);
});

it('recording is resumed for a program that dies', () => {
  const operator = TestOperator.withDos().runDeck(job(`${sdrup(1)}; CANCEL`));
  expect(tablesOf(operator).sdrTable).toMatchObject({ readyForRecording: true, suspendedBy: 0 });
});

it('$$BCCHHR puts the disk addresses of the $$R phases into RASTAB', () => {
  const deck = catalogedTransient('$$RAST03', 'SVC 3') + job("LA 1,=CL8'$$BCCHHR'; SVC 2; EOJ");
  const operator = TestOperator.withDos().runDeck(deck);
  const { rastab } = tablesOf(operator);
  const [, cylinder, head, record] = operator.storage.read(rastab.origin + 3 * 4, 4);
  const { data } = operator.packOn(0x190).track(cylinder, head).records[record];
  expect(fromEbcdic(data.subarray(0, 8))).toBe('$$RAST03');
  expect(operator.storage.word(rastab.origin + 2 * 4)).toBe(0);
  expect([rastab.sysresAddress, rastab.syslogAddress]).toEqual([0x190, 0x01f]);
});
