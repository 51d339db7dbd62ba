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

test('comments and blank lines are not for the form', () => {
  expect(['* CCW 1,2,3,4', '', '   '].map(parseStatement)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a remark of any length is kept, and never becomes part of an unfinished operand', () => {
  const statement = parseStatement(`TEXT     DC    C'A'               ${'R'.repeat(60)}`)!;
  expect(parseStatement(writeStatement(statement))).toEqual({
    ...statement,
    remark: 'R'.repeat(60),
  });
  expect(writeStatement({ ...statement, operands: ["C'A"] })).toBe("TEXT     DC    C'A");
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
