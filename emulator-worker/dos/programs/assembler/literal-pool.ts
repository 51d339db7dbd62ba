/** Collects literals, and places them at LTORG and at the end of the first control section. */
import { DOUBLEWORD } from '../boundaries';
import type { Assembly } from './assembly';
import { type Constant, lengthAttribute, parseConstant, totalBits } from './constants';
import type { DataDefinition } from './data-definition';
import { flag } from './diagnostics';
import type { Value } from './expression';
import { Scanner } from './scanner';
import { cardsOf, OPERAND_COLUMN, type Statement } from './statement';

export interface Literal {
  /** As written, with its equal sign. */
  readonly text: string;
  readonly constant: Constant;
  /** The first instruction to use it, which answers for its faults and is what `*` means. */
  readonly user: Statement;
  readonly locationCounter: Value;
  /** Absent until its pool is placed. */
  address?: Value;
}

/** An asterisk where a term belongs, and so not a multiplication sign. */
const LOCATION_COUNTER = /(^|[-+*/(']) *\*/;

/** A pool holds its multiples of eight bytes first, then those of four, of two, and the rest. */
function segment({ constant }: Literal): number {
  const length = Math.ceil(totalBits(constant) / 8);
  return [8, 4, 2, 1].findIndex((multiple) => length % multiple === 0);
}

export class LiteralPool {
  private readonly waiting = new Map<string, Literal>();

  constructor(
    private readonly assembly: Assembly,
    private readonly data: DataDefinition,
  ) {}

  get isEmpty(): boolean {
    return this.waiting.size === 0;
  }

  /** Adds the literal that `operand` begins with, unless the pool has its like already. */
  add(operand: string, locationCounter: Value): Literal {
    const { assembly } = this;
    const scanner = new Scanner(operand);
    scanner.expect('=');
    const constant = parseConstant(scanner, 'literal', assembly, assembly.flag);
    const text = operand.slice(0, scanner.position);
    const isUnique = constant.values.some(
      (value) => value.bytes === undefined && LOCATION_COUNTER.test(value.text),
    );
    const key = isUnique ? `${text} ${assembly.statement.number}` : text;
    const literal = this.waiting.get(key) ?? {
      text,
      constant,
      user: assembly.statement,
      locationCounter,
    };
    this.waiting.set(key, literal);
    return literal;
  }

  /** Places the waiting literals from the next doubleword, each as a statement of the listing. */
  place(): void {
    const { assembly } = this;
    const literals = [...this.waiting.values()].sort((a, b) => segment(a) - segment(b));
    this.waiting.clear();
    assembly.align(DOUBLEWORD);
    for (const literal of literals) {
      const cards = cardsOf(' '.repeat(OPERAND_COLUMN) + literal.text);
      assembly.begin({ cards, origin: 'literal', diagnostics: [], number: 0 });
      literal.address = assembly.place('', lengthAttribute(literal.constant));
      assembly.attempt(() => this.data.assemble([literal.constant], literal.locationCounter));
      assembly.later(() => {
        const faults = assembly.statement.diagnostics.splice(0);
        for (const fault of faults) flag(literal.user.diagnostics, fault);
      });
    }
  }
}
