/** The statements that divide a program into sections, move about in them and link them. */
import { ADDRESS_LIMIT, DOUBLEWORD, roundUp } from '../boundaries';
import { type Assembly, isControlSection, type Section } from './assembly';
import { fail } from './diagnostics';
import { absolute, evaluate, type Value, within } from './expression';
import { type Fields, splitOperands } from './fields';
import { isSymbol } from './scanner';

/** BCR 0,0, with which CNOP fills. */
const NO_OPERATION = [0x07, 0x00];

const MAX_LENGTH = 65_535;

/** A lone comma lets a statement with no operand have a comment. */
export function hasOperands({ operands }: Fields): boolean {
  return operands !== '' && operands !== ',';
}

export function start(assembly: Assembly, fields: Fields): void {
  if (assembly.sections.some(isControlSection)) fail('start');
  controlSection(assembly, fields);
  if (!hasOperands(fields)) return;
  const origin = within(evaluate(fields.operands, assembly), ADDRESS_LIMIT - DOUBLEWORD, 'origin');
  assembly.section.origin = roundUp(origin, DOUBLEWORD);
}

export function controlSection(assembly: Assembly, { name }: Fields): void {
  openSection(assembly, isSymbol(name) ? 'SD' : 'PC', name);
}

/** Begins a section, or resumes the one of that name. */
export function openSection(assembly: Assembly, type: Section['type'], written: string): void {
  const name = isSymbol(written) ? written : '';
  if (name !== written) assembly.flag('invalidName');
  const namesakes = assembly.sections.filter((section) => section.name === name);
  const resumed = namesakes.find((section) => section.type === type);
  const section = resumed ?? assembly.addSection(type, name);
  assembly.enter(section);
  // The listing shows where the section begins, even when it is resumed.
  const origin = { ...assembly.here(), offset: 0 };
  assembly.statement.location = origin;
  if (resumed) return;
  if (namesakes.length > 0 && assembly.symbols.has(name)) fail('externalName');
  assembly.define(name, origin);
}

export function external(assembly: Assembly, { operands }: Fields, type: 'ER' | 'WX'): void {
  for (const name of symbolList(assembly, operands)) {
    const known = assembly.sections.find((each) => each.name === name && each.type === type);
    // Macros declare what they need without knowing of one another, so twice is no fault.
    if (known && assembly.symbols.get(name)?.value.relocation[0] === known.number) continue;
    if (assembly.symbols.has(name)) {
      assembly.flag('externalName');
      continue;
    }
    const section = known ?? assembly.addSection(type, name);
    assembly.define(name, { ...absolute(0), relocation: [section.number] });
  }
}

export function entry(assembly: Assembly, { operands }: Fields): void {
  const after = assembly.sections.length;
  for (const name of symbolList(assembly, operands)) {
    assembly.later(() => {
      const value = assembly.symbol(name);
      const section = assembly.sectionOf(value);
      if (!section || !isControlSection(section)) fail('entry');
      if (section.name !== name && !assembly.entries.has(name)) {
        assembly.entries.set(name, { value, after });
      }
    });
  }
}

function symbolList(assembly: Assembly, operands: string): string[] {
  if (operands === '') fail('missingOperand');
  const names = splitOperands(operands);
  if (!names.every(isSymbol)) assembly.flag('invalidSymbol');
  return names.filter(isSymbol);
}

export function equate(assembly: Assembly, { name, operands }: Fields): void {
  if (name === '') fail('nameField');
  // A faulty EQU still defines its name, so that one slip is flagged once.
  const value = assembly.attempt(() => equatedValue(assembly, operands)) ?? assembly.here();
  assembly.statement.location = value;
  assembly.define(name, value);
}

/** Decks from later systems may give a length attribute, and a type, which nothing here asks for. */
function equatedValue(assembly: Assembly, operands: string): Value {
  const [expression, length, , ...extra] = splitOperands(operands);
  if (extra.length > 0) fail('delimiter');
  const value = evaluate(expression, assembly);
  if (!length) return value;
  return { ...value, length: within(evaluate(length, assembly), MAX_LENGTH, 'length') };
}

export function origin(assembly: Assembly, fields: Fields): void {
  const { section } = assembly;
  assembly.place(fields.name);
  if (hasOperands(fields)) {
    const value = evaluate(fields.operands, assembly);
    if (assembly.sectionOf(value) !== section || value.offset < 0) fail('origin');
    assembly.moveTo(value.offset);
  } else {
    assembly.moveTo(section.length);
  }
  assembly.statement.location = assembly.here();
}

export function conditionalNoOperation(assembly: Assembly, { name, operands }: Fields): void {
  assembly.statement.filler = assembly.align(2);
  const location = assembly.place(name);
  const [byte, boundary, ...extra] = splitOperands(operands).map((operand) =>
    within(evaluate(operand, assembly), DOUBLEWORD, 'cnop'),
  );
  if ((boundary !== 4 && boundary !== 8) || byte % 2 !== 0 || byte >= boundary) fail('cnop');
  if (extra.length > 0) fail('cnop');
  const length = (byte + boundary - (location.offset % boundary)) % boundary;
  assembly.moveTo(location.offset + length);
  const code = Uint8Array.from({ length }, (_, index) => NO_OPERATION[index % 2]);
  assembly.later(() => assembly.emit(location, code));
}

/** The operand of END. */
export function transfer(assembly: Assembly, fields: Fields): void {
  if (!hasOperands(fields)) return;
  const terms = assembly.termsAt(assembly.here());
  assembly.later(() => {
    const value = evaluate(fields.operands, terms);
    const section = assembly.sectionOf(value) ?? fail('relocatability');
    if (isControlSection(section)) {
      assembly.transfer = { id: section.id, address: assembly.address(value) };
    } else if (section.type === 'ER' && value.offset === 0) {
      assembly.transfer = { name: section.name };
    } else {
      fail('relocatability');
    }
    assembly.statement.location = value;
  });
}
