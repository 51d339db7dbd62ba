import { expect, test } from 'vitest';
import { parseStatement, unusedName, valueOf, writeStatement } from './statements';

test('a statement comes apart into fields, and goes together in its columns', () => {
  const statement = parseStatement("LOOP ccw X'31',ID+(2,3),CC,L'ID  FIND IT, OR NOT")!;
  expect(statement).toEqual({
    name: 'LOOP',
    operation: 'CCW',
    operands: ["X'31'", 'ID+(2,3)', 'CC', "L'ID"],
    remark: 'FIND IT, OR NOT',
  });
  expect(writeStatement(statement)).toBe("LOOP     CCW   X'31',ID+(2,3),CC,L'ID FIND IT, OR NOT");
});

test('blanks and commas in quotes belong to the operand', () => {
  expect(parseStatement("TEXT DC C'A, B ''C''',X'00' NOTE")?.operands).toEqual([
    "C'A, B ''C'''",
    "X'00'",
  ]);
});

test('comments, blank lines and continued statements are not for the form', () => {
  const continued = " DC C'A".padEnd(71, 'A') + 'X';
  expect(['* CCW 1,2,3,4', '', continued].map(parseStatement)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a remark never grows into the continuation column', () => {
  const line = writeStatement({
    name: '',
    operation: 'DC',
    operands: ["CL80'SOME LONGER TEXT'"],
    remark: 'R'.repeat(60),
  });
  expect(line).toHaveLength(71);
});

test('flags may be written in any way that adds up', () => {
  const values = ['CC+SLI', "X'60'", "B'01100000'", 'cc+32', '', 'MINE'].map((flags) =>
    valueOf(flags, { CC: 0x40, SLI: 0x20 }),
  );
  expect(values).toEqual([0x60, 0x60, 0x60, 0x60, 0, undefined]);
});

test('a new name is one that no statement has', () => {
  expect(unusedName('AREA', ['area1 DS CL8', 'AREA3 DS CL8'])).toBe('AREA2');
});
