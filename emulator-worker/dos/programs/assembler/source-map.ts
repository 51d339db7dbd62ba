/** Which statement and which symbol stands at each place of an assembly, for the debugger. */
import { fingerprintOf } from '../object-deck/fingerprint';
import type { ObjectModule } from '../object-deck/object-module';
import { type Assembly, isControlSection } from './assembly';
import type { Diagnostic } from './diagnostics';
import { fold } from './fields';

const STATEMENT_COLUMNS = 71;

export interface MappedStatement {
  /** As in the listing. */
  readonly number: number;
  /** From the start of its section. */
  readonly offset: number;
  /** Of its object code, so 0 for a DS. */
  readonly length: number;
  readonly operation: string;
  readonly isInstruction: boolean;
  readonly text: string;
  /** The macro instruction that generated it. */
  readonly macro?: string;
}

export interface MappedSymbol {
  readonly name: string;
  readonly offset: number;
  readonly length: number;
}

export interface MappedSection {
  readonly fingerprint: string;
  readonly statements: MappedStatement[];
  readonly symbols: MappedSymbol[];
}

export interface SourceMap {
  readonly sections: readonly MappedSection[];
  /** The diagnostics, each with the number of its statement. */
  readonly faults: readonly { readonly number: number; readonly diagnostic: Diagnostic }[];
}

export function mapSource(assembly: Assembly, module: ObjectModule): SourceMap {
  const sections = new Map<unknown, MappedSection>();
  for (const section of assembly.sections.filter(isControlSection)) {
    const fingerprint = fingerprintOf(module, section.id);
    sections.set(section, { fingerprint, statements: [], symbols: [] });
  }

  let lastOfDeck = '';
  for (const { number, cards, origin, fields, location, code, addresses } of assembly.statements) {
    const text = (cards[0] ?? '').slice(0, STATEMENT_COLUMNS).trimEnd();
    if (origin === 'deck') lastOfDeck = text;
    const operation = fold(fields?.operation ?? '');
    if (!location || (!code && operation !== 'DS')) continue;
    sections.get(assembly.sectionOf(location))?.statements.push({
      number,
      offset: location.offset,
      length: code?.length ?? 0,
      operation,
      isInstruction: addresses !== undefined,
      text,
      macro: origin === 'macro' ? lastOfDeck : undefined,
    });
  }
  for (const { name, value } of assembly.symbols.values()) {
    const { offset, length } = value;
    sections.get(assembly.sectionOf(value))?.symbols.push({ name, offset, length });
  }

  const faults = assembly.statements.flatMap(({ number, diagnostics }) =>
    diagnostics.map((diagnostic) => ({ number, diagnostic })),
  );
  return { sections: [...sections.values()], faults };
}
