/**
 * The type, length, scaling and integer attributes of symbols. Macros are expanded before anything
 * is assembled, so these come from a look through the open code, ahead as well as behind.
 */
import { type Constant, lengthAttribute, parseConstant } from '../constants';
import { attempt, fail } from '../diagnostics';
import { absolute, evaluate, type Terms, type Value } from '../expression';
import { machineMnemonic } from '../machine-instructions';
import { decimalNumber } from '../nominal-values';
import { isAssemblerOperation } from '../passes';
import { isSymbol, Scanner } from '../scanner';
import type { SourceStatement } from '../statement';
import { sublist } from './scope';

interface SymbolAttributes {
  readonly T: string;
  readonly L?: number;
  readonly S?: number;
  readonly I?: number;
}

const UNDEFINED: SymbolAttributes = { T: 'U' };
const MAX_LOOK_UP_DEPTH = 20;

const BY_OPERATION = new Map<string, SymbolAttributes>([
  ['CCW', { T: 'W', L: 8 }],
  ['START', { T: 'J', L: 1 }],
  ['CSECT', { T: 'J', L: 1 }],
  ['DSECT', { T: 'J', L: 1 }],
  ['COM', { T: 'J', L: 1 }],
  ['EXTRN', { T: 'T', L: 1 }],
  ['WXTRN', { T: '$', L: 1 }],
]);

/** An explicit length takes away a constant's alignment, and with it its type. */
const TYPE_WITH_LENGTH: Readonly<Record<string, string | undefined>> = {
  ...{ F: 'G', H: 'G' },
  ...{ E: 'K', D: 'K', L: 'K' },
  ...{ A: 'R', Y: 'R', S: 'R', V: 'R' },
};

/** The value of `text`, if it is a self-defining term and nothing more. */
export function selfDefiningValue(text: string): number | undefined {
  const scanner = new Scanner(text);
  const value = attempt([], () => scanner.selfDefiningTerm());
  return scanner.atEnd ? value : undefined;
}

/** An expression has the attributes of the symbol that it begins with. */
function leadingSymbol(operand: string): string {
  return operand.split(/[-+*/(]/, 1)[0];
}

export class Attributes implements Terms {
  private readonly definitions = new Map<string, SourceStatement>();
  private readonly known = new Map<string, SymbolAttributes>();
  private readonly equated = new Map<string, Value | undefined>();
  private depth = 0;

  constructor(openCode: Iterable<[number, SourceStatement]>) {
    for (const [, statement] of openCode) {
      const isExternal = statement.operation === 'EXTRN' || statement.operation === 'WXTRN';
      for (const name of isExternal ? statement.operands.split(',') : [statement.name]) {
        if (isSymbol(name) && !this.definitions.has(name)) this.definitions.set(name, statement);
      }
    }
  }

  /** A sublist has the attributes of its first member. */
  type(operand: string): string {
    const [first = ''] = sublist(operand);
    if (first === '') return 'O';
    return selfDefiningValue(first) === undefined ? this.of(leadingSymbol(first)).T : 'N';
  }

  number(attribute: 'L' | 'S' | 'I', operand: string): number {
    const [first = ''] = sublist(operand);
    return this.of(leadingSymbol(first))[attribute] ?? fail('attribute');
  }

  /** For a symbol in a modifier: only one that is equated to a number can be known this early. */
  symbol(name: string): Value {
    const statement = this.definitions.get(name);
    if (statement?.operation === 'EQU' && !this.equated.has(name)) {
      this.equated.set(name, undefined);
      this.equated.set(
        name,
        this.deeper(() => evaluate(statement.operands, this)),
      );
    }
    const length = this.of(name).L;
    // Any other symbol is good for its length, and as an address it spoils the modifier.
    const address = length === undefined ? undefined : { ...absolute(0), relocation: [1], length };
    return this.equated.get(name) ?? address ?? fail('attribute');
  }

  locationCounter(): Value {
    return fail('attribute');
  }

  private deeper<T>(work: () => T): T | undefined {
    if (this.depth === MAX_LOOK_UP_DEPTH) return undefined;
    this.depth++;
    const result = attempt([], work);
    this.depth--;
    return result;
  }

  private of(name: string): SymbolAttributes {
    const statement = this.definitions.get(name);
    if (statement && !this.known.has(name)) {
      this.known.set(name, UNDEFINED);
      this.known.set(name, this.deeper(() => this.ofStatement(statement)) ?? UNDEFINED);
    }
    return this.known.get(name) ?? UNDEFINED;
  }

  private ofStatement({ operation, operands }: SourceStatement): SymbolAttributes {
    if (operation === 'DC' || operation === 'DS') {
      return ofConstant(parseConstant(new Scanner(operands), 'DS', this, () => {}));
    }
    const mnemonic = machineMnemonic(operation);
    if (mnemonic) return { T: 'I', L: mnemonic.instruction.length };
    return (
      BY_OPERATION.get(operation) ?? (isAssemblerOperation(operation) ? UNDEFINED : { T: 'M' })
    );
  }
}

function ofConstant(constant: Constant): SymbolAttributes {
  const { type, hasLength, scale, values } = constant;
  const T = (hasLength ? TYPE_WITH_LENGTH[type] : undefined) ?? type;
  const L = lengthAttribute(constant);
  if ('FH'.includes(type)) return { T, L, S: scale, I: 8 * L - scale - 1 };
  if ('EDL'.includes(type)) return { T, L, S: scale, I: 2 * (L - (L > 8 ? 2 : 1)) - scale };
  if (!'PZ'.includes(type)) return { T, L };
  const S = values[0].text === '' ? 0 : decimalNumber(values[0].text).decimalPlaces;
  return { T, L, S, I: (type === 'P' ? 2 * L - 1 : L) - S };
}
