import { describe, expect, it } from 'vitest';
import { assembleLines, codeOf, errorsOf } from './testing/assembled';

describe('DC', () => {
  it.each([
    ["C'Az 9'", 'C1A940F9'],
    ["C'A''B&&C'", 'C17DC250C3'],
    ["C'A,B'", 'C16BC2'],
    ["CL4'AB'", 'C1C24040'],
    ["CL1'AB'", 'C1'],
    ["3CL2'A'", 'C140C140C140'],
    ["X'ABC'", '0ABC'],
    ["XL3'1f'", '00001F'],
    ["XL1'1234'", '34'],
    ["X'1,234'", '010234'],
    ["B'101'", '05'],
    ["B'000000001'", '0001'],
    ["BL2'1'", '0001'],
    ["F'1,-1'", '00000001FFFFFFFF'],
    ["F'-2147483648'", '80000000'],
    ["F'1E3'", '000003E8'],
    ["FE2'1.25'", '0000007D'],
    ["F'2.5'", '00000003'],
    ["FS4'3.5'", '00000038'],
    ["FS-2'20'", '00000005'],
    ["FL8'-4294967296'", 'FFFFFFFF00000000'],
    ["HS6'-25.46'", 'F9A3'],
    ["H'32767'", '7FFF'],
    ["E'1'", '41100000'],
    ["E'-0.1'", 'C019999A'],
    ["E'46.415'", '422E6A3D'],
    ["EE2'.46415'", '422E6A3D'],
    ["ES2'1'", '43001000'],
    ["E'0'", '00000000'],
    ["E'.99999999'", '41100000'],
    ["EL2'16'", '4210'],
    ["D'0.1'", '401999999999999A'],
    ["D'3.14159265358979323846'", '413243F6A8885A31'],
    ["D'.0625'", '4010000000000000'],
    ["L'0.1'", '4019999999999999329999999999999A'],
    ["L'-1'", 'C110000000000000B300000000000000'],
    ["P'123'", '123C'],
    ["P'-1.2'", '012D'],
    ["PL4'+5'", '0000005C'],
    ["PL1'123'", '3C'],
    ["Z'-123'", 'F1F2D3'],
    ["ZL3'5'", 'F0F0C5'],
    ['A(1,-1)', '00000001FFFFFFFF'],
    ["AL1(C'A',X'7F'+1,B'11')", 'C18003'],
    ["AL1(C',',C')')", '6B5D'],
    ['A(7/2,-7/2,5/0)', '00000003FFFFFFFD00000000'],
    ['3AL2(*)', '000000020004'],
    ['Y(258)', '0102'],
    ['S(5,8(12))', '0005C008'],
    ['V(OTHER)', '00000000'],
    ["(1+1)XL(4/2)'1'", '00010001'],
    ["X'01',H'2',F'3'", '0100000200000003'],
    ["X'01',HL2'2'", '010002'],
    ["X'01',0F'0',X'02'", '0100000002'],
    ["FL.13'579'", '1218'],
    ["3FL.13'579'", '121890C486'],
    ["BL.1'1',XL.4'F',AL.5(1),X'EE'", 'F840EE'],
    ["CL.12'AB'", 'C1C0'],
    ["FL.4'-1'", 'F0'],
  ])('%s is %s', (operand, code) => {
    expect(codeOf(` DC ${operand}`)).toBe(code);
  });

  it.each([
    ["(-1)X'0'", 'IJQ001'],
    ["2000000X'0'", 'IJQ001'],
    ["(*)X'0'", 'IJQ002'],
    ["CL257'A'", 'IJQ003'],
    ["PL17'1'", 'IJQ003'],
    ["C''", 'IJQ039'],
    ['VL2(X)', 'IJQ003'],
    ["XL(*)'0'", 'IJQ004'],
    ['F', 'IJQ039'],
    ["FS400'1'", 'IJQ011'],
    ["CS1'A'", 'IJQ011'],
    ["E'1E99999999999'", 'IJQ013'],
    ["H'32768'", 'IJQ017'],
    ['V(1X)', 'IJQ039'],
    ['A()', 'IJQ018'],
    ['Y(70000)', 'IJQ017'],
    ['AL1(*)', 'IJQ025'],
    ["C'A'B'", 'IJQ087'],
    ["(LATER)X'0'", 'IJQ021'],
    ['A(NOWHERE)', 'IJQ024'],
    ['A(**2)', 'IJQ025'],
    ["W'1'", 'IJQ031'],
    ["X'GG'", 'IJQ039'],
    ["P'1E2'", 'IJQ039'],
    ["F'1'X", 'IJQ039'],
    ["E'8E75'", 'IJQ070'],
    ["C'OPEN", 'IJQ087'],
    ["A(C'ABCDE')", 'IJQ091'],
    ["ES6'1'", 'IJQ109'],
  ])('%s is flagged %s', (operand, number) => {
    expect(errorsOf(` DC ${operand}`)).toEqual([number]);
  });

  it('takes no storage if it cannot be parsed, but keeps its place if a value is out of range', () => {
    const lengthOf = (operand: string) => assembleLines(` DC ${operand}`).module.symbols[0].length;
    expect(["F'1'X", "C'A',X'G'", "E'1E99'", 'A(NOWHERE)'].map(lengthOf)).toEqual([0, 0, 4, 4]);
  });

  it('gives its name the length of its first value', () => {
    const source = "A DC 2C'ABC',F'1'\nB DC P'12345,1'\nC EQU B+1\n DC AL1(L'A,L'B,L'C,L'*)";
    expect(codeOf(source).slice(-8)).toBe('03030301');
  });
});

it('EQU may give a length', () => {
  expect(codeOf("A EQU 5,9\nB EQU A,,C'X'\n DC AL1(A,L'A,L'B)")).toBe('050909');
});

describe('DS', () => {
  it('aligns and reserves, and makes no text', () => {
    const { module } = assembleLines(" DS C\n DS 2F\n DS CL300\n DS C'ABC'\n DS 0D");
    expect(module.text).toEqual([]);
    expect(module.symbols[0].length).toBe(320);
  });

  it('cannot pass the end of storage', () => {
    expect(errorsOf(' DS 99999999999999999999XL65535')).toEqual(['IJQ007']);
    expect(errorsOf('A CSECT\n DS 9000000X\nB CSECT\n DS 9000000X')).toEqual(['IJQ007']);
  });
});

describe('literals', () => {
  it('are pooled once each, by falling multiple of length', () => {
    const code = codeOf(`
 USING *,15
 CLC 0(1,1),=C'A'
 LH 1,=H'2'
 L 1,=F'3'
 LM 1,2,=2F'4'
 L 1,=F'3'`);
    expect(code.slice(0, 44)).toBe(
      'D5001000F026' + '4810F024' + '5810F020' + '9812F018' + '5810F020',
    );
    expect(code.slice(48)).toBe('0000000400000004' + '00000003' + '0002' + 'C1');
  });

  it('are kept apart when they name the location counter', () => {
    expect(codeOf(' USING *,15\n L 1,=A(*)\n L 1,=A(*)').slice(16)).toBe('0000000000000004');
  });

  it('flag the instruction that uses them', () => {
    expect(assembleLines(' USING *,15\n L 1,=A(TYPO)').errors).toEqual([
      'IJQ024 UNDEFINED SYMBOL: L 1,=A(TYPO)',
    ]);
  });

  it('go to the next LTORG, or else to the end of the first section', () => {
    const { module } = assembleLines(`
A CSECT
 USING A,15
 L 1,=F'1'
 LTORG
B CSECT
 L 1,=F'1'`);
    expect(module.symbols.map(({ address, length }) => [address, length])).toEqual([
      [0, 20],
      [24, 4],
    ]);
  });

  it.each([
    ["ST 1,=F'1'", 'IJQ015'],
    ["MVI 0(1),=C'A'", 'IJQ015'],
    ["MVC =C'A',0(1)", 'IJQ015'],
    ["DC A(=F'1')", 'IJQ015'],
    ["L 1,=0F'1'", 'IJQ001'],
    ['LH 1,=S(1)', 'IJQ005'],
  ])('%s is flagged %s', (statement, number) => {
    expect(errorsOf(` USING *,15\n ${statement}`)).toEqual([number]);
  });
});
