/** What each name stands for, and which declaration a reference means. */
import type { DataType } from '../../data/types';
import { fail } from '../diagnostics';
import {
  type Attributes,
  type BlockSyntax,
  type Bounds,
  type DefaultRule,
  type EntrySyntax,
  type Extent,
  nameOf,
  type Reference,
  type Statement,
} from '../syntax/syntax-tree';

export type StorageClass =
  'AUTOMATIC' | 'STATIC' | 'BASED' | 'CONTROLLED' | 'DEFINED' | 'PARAMETER';

export interface Identifier {
  readonly name: string;
  readonly statement: number;
  readonly scope: Scope;
  attributes: Attributes;
  /** The structure that it is a member of. */
  readonly parent?: Identifier;
  readonly members: Identifier[];
  /** `faulty` has had its diagnostic. */
  role: 'variable' | 'label' | 'entry' | 'file' | 'condition' | 'builtin' | 'faulty';
  /** Of a variable that is not a structure. */
  type?: DataType;
  length?: Extent;
  dimensions: readonly Bounds[];
  isAligned: boolean;
  storage: StorageClass;
  isExternal: boolean;
  /** A parameter that is CONTROLLED, which is its `storage`. */
  isControlledParameter?: boolean;
  /** No DECLARE statement names it. */
  isImplicit: boolean;
  /** Of an entry. Nothing stands for a parameter, or a whole list, that is not described. */
  parameters?: readonly (Identifier | undefined)[];
  returns?: Identifier;
  /** Of an entry that is in this program. */
  entry?: EntrySyntax;
  /** Of a label. */
  labelled?: Statement;
  /** The statements that use it. */
  readonly uses: Set<number>;
}

export function newIdentifier(
  scope: Scope,
  { name, statement, attributes }: Pick<Identifier, 'name' | 'statement' | 'attributes'>,
  parent?: Identifier,
): Identifier {
  const flags = { isAligned: true, isExternal: false, isImplicit: false };
  const lists = { members: [], dimensions: [], uses: new Set<number>() };
  return {
    name,
    statement,
    scope,
    attributes,
    parent,
    role: 'variable',
    storage: 'AUTOMATIC',
    ...flags,
    ...lists,
  };
}

/** From the major structure down to the identifier itself. */
export function pathTo(identifier: Identifier): Identifier[] {
  return identifier.parent ? [...pathTo(identifier.parent), identifier] : [identifier];
}

/** The identifier and all that it contains, in order. */
export function withMembers(identifier: Identifier): Identifier[] {
  return [identifier, ...identifier.members.flatMap(withMembers)];
}

export function qualifiedName(identifier: Identifier): string {
  return pathTo(identifier)
    .map(({ name }) => name)
    .join('.');
}

/** Every bound and length, in the order of a descriptor. */
export function extentsOf(identifier: Identifier): Extent[] {
  return withMembers(identifier).flatMap(({ dimensions, length }) => [
    ...dimensions.flatMap(({ lower, upper }) => [lower, upper]),
    ...(length ? [length] : []),
  ]);
}

/** The names of one block. The outermost scope has only the external procedure's entry names. */
export class Scope {
  /** Those that are not members of structures. */
  readonly identifiers: Identifier[] = [];
  readonly inner = new Map<BlockSyntax, Scope>();
  private readonly byName = new Map<string, Identifier[]>();

  constructor(
    readonly block: BlockSyntax | undefined,
    readonly parent: Scope | undefined,
    readonly isSubset: boolean,
  ) {
    if (block) parent?.inner.set(block, this);
  }

  /** That of the external procedure, where undeclared names belong. */
  get external(): Scope {
    return this.parent?.block ? this.parent.external : this;
  }

  /** The innermost first. */
  get defaults(): DefaultRule[] {
    return [...(this.block?.defaults ?? []), ...(this.parent?.defaults ?? [])];
  }

  add(identifier: Identifier): void {
    const namesakes = this.byName.get(identifier.name) ?? [];
    // Members may share a name, as fillers do, so long as nothing refers to them.
    if (!identifier.parent && namesakes.some(({ parent }) => !parent)) {
      fail('declaration', `${qualifiedName(identifier)} IS DECLARED TWICE IN ONE BLOCK`);
    }
    namesakes.push(identifier);
    this.byName.set(identifier.name, namesakes);
    if (!identifier.parent) this.identifiers.push(identifier);
  }

  /** In this block, and not a member. */
  own(name: string): Identifier | undefined {
    return this.byName.get(name)?.find(({ parent }) => !parent);
  }

  knows(name: string): boolean {
    return this.byName.has(name) || (this.parent?.knows(name) ?? false);
  }

  find(reference: Reference): Identifier | undefined {
    const names = reference.parts.map(({ name }) => name);
    const candidates = (this.byName.get(names.at(-1)!) ?? []).filter((each) => {
      let matched = 0;
      for (const { name } of pathTo(each).slice(0, -1)) {
        if (matched < names.length - 1 && name === names[matched]) matched++;
      }
      return matched === names.length - 1;
    });
    if (candidates.length <= 1) return candidates[0] ?? this.parent?.find(reference);
    const choices = candidates.slice(0, 2).map(qualifiedName).join(' OR ');
    const whole = candidates.filter((each) => pathTo(each).length === names.length);
    if (whole.length === 1) return whole[0];
    return fail('reference', `${nameOf(reference)} IS AMBIGUOUS: IT MAY BE ${choices}`);
  }
}
