import { expect, test } from 'vitest';
import { PrinterCommand, skipAtOnce, writeAndSkip } from '../../../shared/ccw';
import { toEbcdic } from '../../../shared/ebcdic';
import { PrinterSense0 } from '../../../shared/sense';
import { Bench, CE, DE, UC, UE } from '../channel/testing/bench';
import { SECOND } from '../clock';
import { Printer } from './printer';

const { WriteWithoutSpacing, WriteAndSpace1, WriteAndSpace3, Space2, SkipToChannel1 } =
  PrinterCommand;
const UNIT = 0x00e;

function setUp() {
  const bench = new Bench();
  const printer = bench.attach((clock) => new Printer(UNIT, clock));
  const lines: string[] = [];
  printer.subscribe(
    (event) => event.kind === 'line' && lines.push(`${event.page}.${event.line} ${event.text}`),
  );
  const order = (command: number, text = ' ') => bench.run(UNIT, [[command, toEbcdic(text)]]);
  return { bench, printer, lines, order };
}

test('spaces and skips, before and after, and overprints', () => {
  const { lines, order } = setUp();
  order(WriteAndSpace3, 'one  ');
  order(WriteWithoutSpacing, 'two');
  order(WriteAndSpace1, '___');
  order(Space2);
  order(writeAndSkip(3), 'three');
  order(PrinterCommand.WriteAndSkipToChannel1, 'four');
  order(WriteAndSpace1, 'five');
  expect(lines).toEqual(['1.1 one', '1.4 two', '1.4 ___', '1.7 three', '1.13 four', '2.1 five']);
});

test('a skip to where the paper stands moves it only if that line is printed', () => {
  const { printer, order } = setUp();
  order(SkipToChannel1);
  expect(printer.page).toBe(1);
  order(WriteWithoutSpacing, 'X');
  order(SkipToChannel1);
  expect([printer.page, printer.line]).toEqual([2, 1]);
});

test('prints 1,100 lines a minute, of 132 positions', () => {
  const { lines, order } = setUp();
  const { elapsed, count } = order(WriteAndSpace1, 'X'.repeat(140));
  expect((60 * SECOND) / elapsed).toBeCloseTo(1100, -1);
  expect([lines, count]).toEqual([[`1.1 ${'X'.repeat(132)}`], 8]);
});

test('reports channels 12 and 9 when spacing, but not when skipping', () => {
  const { bench, printer, order } = setUp();
  printer.line = 60;
  expect(order(Space2).unitStatus).toBe(CE | DE | UE);
  expect(order(WriteAndSpace1).unitStatus).toBe(CE | DE | UC);
  expect(bench.sense(UNIT)).toEqual([PrinterSense0.Channel9]);
  expect(order(skipAtOnce(12)).unitStatus).toBe(CE | DE);
  expect([printer.page, printer.line]).toEqual([2, 61]);
});

test('a UCS image limits what prints, unless folded; the data check can be blocked', () => {
  const { bench, lines, order } = setUp();
  order(PrinterCommand.LoadUcs, 'ABC'.repeat(80));
  expect(order(WriteAndSpace1, 'A bC').unitStatus).toBe(CE | DE | UC);
  expect(bench.sense(UNIT)).toEqual([PrinterSense0.DataCheck]);
  order(PrinterCommand.LoadUcsAndFold, 'ABC'.repeat(80));
  expect(order(WriteAndSpace1, 'A bC').unitStatus).toBe(CE | DE);
  order(PrinterCommand.BlockDataCheck);
  expect(order(WriteAndSpace1, 'AZC').unitStatus).toBe(CE | DE);
  expect(lines).toEqual(['1.1 A  C', '1.2 A BC', '1.3 A C']);
});

test('out of paper, needs the operator and prints nothing', () => {
  const { bench, printer, lines, order } = setUp();
  printer.runOutOfPaper();
  expect(order(WriteAndSpace1, 'X').unitStatus).toBe(UC);
  expect([bench.sense(UNIT), lines]).toEqual([[PrinterSense0.InterventionRequired], []]);
  printer.pressStart();
  expect(bench.interruption().unitStatus).toBe(DE);
});

test('a skip to a channel with no hole runs the paper out', () => {
  const { printer, order } = setUp();
  printer.carriageTape = { linesPerPage: 20, holes: { 1: [1] } };
  order(skipAtOnce(5));
  expect(printer.isOutOfPaper).toBe(true);
});

test.each([0x0c, 0x02, 0x21, 0x81, skipAtOnce(0)])('rejects command %i', (command) => {
  const { bench, order } = setUp();
  expect(order(command).unitStatus).toBe(UC);
  expect(bench.sense(UNIT)).toEqual([PrinterSense0.CommandReject]);
});
