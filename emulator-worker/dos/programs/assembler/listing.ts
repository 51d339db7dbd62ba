/** The parts of the listing, in order: dictionaries, program, cross-reference and diagnostics. */
import { decimal, hex } from '../../../../shared/format';
import { ASSEMBLER_MESSAGES } from '../../../../shared/messages/assembler';
import { rldFlags } from '../object-deck/card-layout';
import type { EsdItem, ObjectModule } from '../object-deck/object-module';
import { address24, type ListingLine, Pages } from '../pages';
import type { Assembly, Definition } from './assembly';
import { collate } from '../collate';
import type { Diagnostic } from './diagnostics';
import { listSource, pageHeading, withDate } from './source-listing';

export interface ListingOptions {
  readonly list: boolean;
  readonly xref: boolean;
  /** As the communication region holds it. */
  readonly date: string;
  readonly linesPerPage: number;
}

const REFERENCES_PER_LINE = 15;
const REFERENCE_COLUMN = 28;

export function makeListing(
  assembly: Assembly,
  module: ObjectModule,
  { list, xref, date, linesPerPage }: ListingOptions,
): ListingLine[] {
  const pages = new Pages(linesPerPage);
  const beginPart = (column: number, title: string, headings: string): void => {
    pages.beginPart((page) => [
      pageHeading(assembly.deckName.padEnd(column) + title, page),
      '',
      '',
      withDate(headings, date),
      '',
    ]);
  };
  if (list) {
    beginPart(46, 'EXTERNAL SYMBOL DICTIONARY', 'SYMBOL   TYPE ID  ADDR  LENGTH LD ID');
    for (const item of module.symbols) pages.print(esdLine(item));
    listSource(assembly, pages, date);
    beginPart(49, 'RELOCATION DICTIONARY', ' POS.ID   REL.ID   FLAGS   ADDRESS');
    for (const item of module.relocations) {
      const ids = `   ${hex(item.positionId, 2)}       ${hex(item.relocationId, 2)}`;
      pages.print(`${ids}      ${hex(rldFlags(item), 2)}     ${address24(item.address)}`);
    }
  }
  if (xref && assembly.symbols.size + assembly.references.size > 0) {
    beginPart(45, 'CROSS-REFERENCE', 'SYMBOL    LEN  VALUE  DEFN     REFERENCES');
    listCrossReference(assembly, pages);
  }

  const flagged = assembly.statements.filter(({ diagnostics }) => diagnostics.length > 0);
  if (flagged.length + assembly.diagnostics.length > 0) {
    beginPart(54, 'DIAGNOSTICS', 'STMT  ERROR CODE   MESSAGE');
    for (const diagnostic of assembly.diagnostics) pages.print(diagnosticLine('', diagnostic));
    for (const { number, diagnostics } of flagged) {
      for (const diagnostic of diagnostics) pages.print(diagnosticLine(String(number), diagnostic));
    }
  }
  const summary = flagged.length === 0 ? 'NO' : String(flagged.length).padStart(4);
  const noun = flagged.length === 1 ? 'STATEMENT' : 'STATEMENTS';
  const closing = ['', '', '', `${summary} ${noun} FLAGGED IN THIS ASSEMBLY`];
  return [...pages.lines, ...closing.map((text) => ({ text }))];
}

function esdLine({ name, type, id, address, length }: EsdItem): string {
  const symbol = `${name.padEnd(10)}${type}`;
  if (type === 'LD') return `${symbol}     ${address24(address)}         ${hex(id, 2)}`;
  if (type === 'ER' || type === 'WX') return `${symbol}  ${hex(id, 2)}`;
  return `${symbol}  ${hex(id, 2)} ${address24(address)} ${address24(length)}`;
}

function listCrossReference(assembly: Assembly, pages: Pages): void {
  const describe = ({ name, value, statement }: Definition): string =>
    `${name.padEnd(9)}${decimal(value.length, 5)} ${address24(assembly.address(value))} ` +
    decimal(statement, 5);
  const duplicates = new Map<string, Definition[]>();
  for (const duplicate of assembly.duplicates) {
    const others = duplicates.get(duplicate.name);
    if (others) others.push(duplicate);
    else duplicates.set(duplicate.name, [duplicate]);
  }
  const names = new Set([...assembly.symbols.keys(), ...assembly.references.keys()]);
  for (const name of [...names].sort(collate)) {
    const definition = assembly.symbols.get(name);
    const references = (assembly.references.get(name) ?? []).toSorted((a, b) => a - b);
    let left = definition ? describe(definition) : name;
    for (let at = 0; at === 0 || at < references.length; at += REFERENCES_PER_LINE) {
      const numbers = references.slice(at, at + REFERENCES_PER_LINE);
      const right = numbers.map((number) => decimal(number, 4).padStart(6)).join('');
      pages.print(left.padEnd(REFERENCE_COLUMN) + right);
      left = '';
    }
    for (const duplicate of duplicates.get(name) ?? []) pages.print(describe(duplicate));
  }
}

function diagnosticLine(statement: string, diagnostic: Diagnostic): string {
  const { number, text } = ASSEMBLER_MESSAGES[diagnostic];
  return `${statement.padStart(4)}  ${number}       ${text}`;
}
