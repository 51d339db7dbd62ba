/** The compiler's listing: options, source, attributes and uses, offsets, code and diagnostics. */
import { disassemble } from '../../../../shared/disassemble';
import { hex, hexBytes } from '../../../../shared/format';
import { collate } from '../../programs/collate';
import { type ListingLine, Pages } from '../../programs/pages';
import { describeType, isString } from '../data/types';
import { FileAttribute } from '../interface/file-blocks';
import type { Compilation, Procedure } from './compile';
import { scopesWithin } from './declarations/declare';
import { type Identifier, qualifiedName, withMembers } from './declarations/scope';
import type { Options } from './options';
import { type Extent, nameOf, type Syntax } from './syntax/syntax-tree';

export interface ListingJob {
  readonly jobName: string;
  readonly jobDate: string;
  readonly linesPerPage: number;
}

const LINE_WIDTH = 120;

export function makeListing(
  compilation: Compilation,
  { jobName, jobDate, linesPerPage }: ListingJob,
): ListingLine[] {
  const { options, procedures } = compilation;
  const pages = new Pages(linesPerPage);
  const title = options.isSubset ? 'DOS PL/I COMPILER' : 'PL/I OPTIMIZING COMPILER';
  let page = 0;
  const begin = (...heading: string[]): void =>
    pages.beginPart(() => [
      `${title.padEnd(50)}${jobName.padEnd(30)}${jobDate.padEnd(28)}PAGE ${`${++page}`.padStart(4)}`,
      '',
      ...heading,
      '',
    ]);

  begin('SOURCE LISTING', '', ' STMT LEV NT');
  if (options.source) listSource(pages, compilation);
  for (const procedure of procedures) {
    if (options.attributes || options.xref) {
      begin(
        'ATTRIBUTE AND CROSS-REFERENCE TABLE',
        '',
        ` DCL NO. ${'IDENTIFIER'.padEnd(32)}ATTRIBUTES AND REFERENCES`,
      );
      listIdentifiers(pages, procedure, options);
    }
    if (options.offset && procedure.object) {
      begin(`STATEMENT OFFSETS IN ${procedure.name}`, '', ' OFFSET  STMT');
      for (const { offset, number } of procedure.object.statements)
        pages.print(` ${hex(procedure.object.codeOffset + offset, 6)} ${`${number}`.padStart(5)}`);
    }
    if (options.list && procedure.object) {
      begin(`OBJECT LISTING OF ${procedure.name}`);
      listCode(pages, procedure.object);
    }
  }
  if (compilation.diagnostics.length > 0)
    begin('COMPILER DIAGNOSTIC MESSAGES', '', 'ERROR ID L   STMT    MESSAGE DESCRIPTION');
  listDiagnostics(pages, compilation);
  return pages.lines;
}

/** `lead` begins the first line, and the others are indented as far. */
function printWrapped(pages: Pages, lead: string, text: string): void {
  const lines = text.match(
    new RegExp(
      `\\S.{0,${LINE_WIDTH - lead.length - 1}}(?= |$)|\\S{1,${LINE_WIDTH - lead.length}}`,
      'g',
    ),
  ) ?? [''];
  lines.forEach((line, index) =>
    pages.print((index === 0 ? lead : ' '.repeat(lead.length)) + line),
  );
}

function listSource(
  pages: Pages,
  { processCards, cards, tokens, depths, options }: Compilation,
): void {
  const firstOnCard = new Map<number, number>();
  tokens.forEach(({ card, statement, kind }, index) => {
    if (kind !== 'end' && statement !== tokens[index - 1]?.statement && !firstOnCard.has(card))
      firstOnCard.set(card, statement);
  });
  const column = (value: number | undefined, width: number): string =>
    `${value ?? ''}`.padStart(width);
  for (const card of processCards) pages.print(`${''.padEnd(14)}${card}`);
  cards.forEach((card, index) => {
    const statement = firstOnCard.get(index);
    const depth = depths.get(statement ?? 0);
    // The gap shows where the margin is, to one who has typed past it.
    const text = `${card.slice(0, options.margins[1]).padEnd(options.margins[1])}  ${card.slice(options.margins[1])}`;
    pages.print(
      `${column(statement, 5)}${column(depth?.blocks, 4)}${column(depth?.groups, 3)}  ${text}`,
    );
  });
}

function extentText(extent: Extent): string {
  const text = (syntax: Syntax): string => {
    if (syntax.kind === 'reference') return nameOf(syntax);
    if (syntax.kind === 'infix') return text(syntax.left) + syntax.operator + text(syntax.right);
    if (syntax.kind === 'prefix') return syntax.operator + text(syntax.operand);
    if (syntax.kind === 'parenthesized') return `(${text(syntax.operand)})`;
    return syntax.kind === 'asterisk' ? '*' : syntax.text;
  };
  return text(extent.value);
}

function attributesOf(identifier: Identifier): string {
  const { role, type, length, dimensions, parent, storage, isExternal, attributes, returns } =
    identifier;
  const scope = isExternal ? 'EXTERNAL' : '';
  if (role === 'label')
    return identifier.labelled?.action.kind === 'format' ? 'FORMAT LABEL' : 'STATEMENT LABEL';
  if (role === 'entry')
    return `${scope} ENTRY ${returns?.type ? `RETURNS(${describeType(returns.type)})` : ''}`;
  if (role === 'file')
    return [
      scope,
      'FILE',
      ...[...attributes.keywords].filter((word) => word in FileAttribute),
    ].join(' ');
  if (role !== 'variable') return role.toUpperCase();
  const bounds = dimensions.map(({ lower, upper }) =>
    [lower, upper]
      .map(extentText)
      .join(':')
      .replace(/^(1|\*):/, ''),
  );
  const words = [
    bounds.length > 0 && `(${bounds.join()})`,
    parent ? `IN ${qualifiedName(parent)}` : `${storage} ${scope}`.trim(),
    type ? describeType(type) : 'STRUCTURE',
    length && `(${extentText(length)})`,
    type && isString(type) && type.varying && 'VARYING',
    attributes.initial && 'INITIAL',
  ];
  return words.filter(Boolean).join(' ');
}

function listIdentifiers(pages: Pages, { scope }: Procedure, { xref }: Options): void {
  const identifiers = scopesWithin(scope.parent!).flatMap((each) =>
    each.identifiers.flatMap(withMembers),
  );
  for (const identifier of identifiers.sort((a, b) => collate(a.name, b.name))) {
    const { name, statement, isImplicit, uses } = identifier;
    const lead = `${(isImplicit ? '********' : `${statement}`).padStart(8)} ${name.padEnd(32)}`;
    printWrapped(pages, lead, attributesOf(identifier).trim());
    if (xref && uses.size > 0)
      printWrapped(pages, ' '.repeat(lead.length), [...uses].sort((a, b) => a - b).join(', '));
  }
}

function listCode(
  pages: Pages,
  { bytes, code, codeOffset, statements }: NonNullable<Procedure['object']>,
): void {
  const starts = new Map(statements.map(({ offset, number }) => [offset, number]));
  code.starts.forEach(({ offset, isData }, index) => {
    if (starts.has(offset)) pages.print(`* STATEMENT NUMBER ${starts.get(offset)}`);
    const text = bytes.subarray(
      codeOffset + offset,
      codeOffset + (code.starts[index + 1]?.offset ?? code.code.length),
    );
    const { mnemonic, operands } = isData
      ? { mnemonic: 'DC', operands: `X'${hexBytes(text)}'` }
      : disassemble(text);
    pages.print(
      `${hex(codeOffset + offset, 6)}  ${hexBytes(text).padEnd(20)}${mnemonic.padEnd(6)}${operands}`,
    );
  });
}

function listDiagnostics(pages: Pages, { diagnostics, hasFailed }: Compilation): void {
  for (const { number, severity, statement, text } of diagnostics) {
    printWrapped(
      pages,
      `${number} ${severity} ${`${statement || ''}`.padStart(6)}    `,
      `${text}.`,
    );
  }
  pages.print('');
  if (diagnostics.length === 0) pages.print('NO MESSAGES PRODUCED FOR THIS COMPILATION');
  else
    pages.print(
      hasFailed
        ? 'COMPILATION ENDED WITH SEVERE ERRORS. NO OBJECT MODULE IS MADE'
        : 'END OF COMPILER DIAGNOSTIC MESSAGES',
    );
}
