/** What a file-to-file utility has been asked to do: its statements, read, checked and logged. */
import { decimal } from '../../../../shared/format';
import { UTILITY_MESSAGES } from '../../../../shared/messages/utilities';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { readCard } from '../../services/system-files';
import { parseFields, type SelectedField } from './field-select';
import { type Devices, type Modifier, parseModifier, selectsFields } from './modifier';
import { Fault, log, parseStatement, type UtilityStatement } from './statements';

export interface FileToFile extends Devices {
  readonly name: string;
  readonly title: string;
  /** That of its modifier statement. */
  readonly verb: string;
  /** The operands that stand for a modifier statement which is left out. */
  readonly defaults: string;
}

/** The bits of the UPSI byte, from the left. With all off, both files have standard labels. */
export const Upsi = {
  UnlabelledInput: 0x80,
  UserInputLabels: 0x40,
  UnlabelledOutput: 0x20,
  UserOutputLabels: 0x10,
  NoLeadingTapeMark: 0x08,
} as const;

export interface Specification {
  readonly modifier: Modifier;
  readonly fields: readonly SelectedField[];
  readonly heading: string;
  /** When the deck has no statements: its first card, or `end` if it has no cards either. */
  readonly readAhead?: Uint8Array | 'end';
}

const ANY_UTILITY = 'U';
const MODIFIER_VERB = /^U([A-Z]{2})?$/;

/** The text of H1 and H2 starts in column 7. */
const HEADING_COLUMN = 6;
const FIRST_HEADING_LENGTH = 74;

export function* readSpecification(task: Task, program: FileToFile): Work<Specification> {
  const statements: UtilityStatement[] = [];
  for (;;) {
    const card = yield* readCard(task);
    const statement = card && parseStatement(card);
    if (!statement) {
      const mayBeBare = statements.length === 0 && (!card || program.from === 'card');
      if (!mayBeBare) throw new Fault(UTILITY_MESSAGES.endMissing);
      return { ...interpret([], program), readAhead: card ?? 'end' };
    }
    yield* log(task, statement.text);
    if (statement.verb === 'END') return interpret(statements, program);
    if (!/^(FS|H[12])$/.test(statement.verb) && !MODIFIER_VERB.test(statement.verb)) {
      throw new Fault(UTILITY_MESSAGES.invalidCard);
    }
    statements.push(statement);
  }
}

function interpret(statements: readonly UtilityStatement[], program: FileToFile): Specification {
  const single = (verb: RegExp): UtilityStatement | undefined => {
    const [first, second] = statements.filter((each) => verb.test(each.verb));
    if (second) throw new Fault(UTILITY_MESSAGES.invalidCard);
    return first;
  };

  const given = single(MODIFIER_VERB);
  if (given && given.verb !== program.verb && given.verb !== ANY_UTILITY) {
    throw new Fault(UTILITY_MESSAGES.incorrectProgram, { verb: program.verb });
  }
  const modifier = parseModifier(given?.operands ?? program.defaults, program);

  const selections = statements.filter(({ verb }) => verb === 'FS');
  if (selections.length === 0 && selectsFields(modifier)) {
    throw new Fault(UTILITY_MESSAGES.fieldSelectMissing);
  }
  if (selections.length > 0 && !(selectsFields(modifier) && modifier.format === 'F')) {
    throw new Fault(UTILITY_MESSAGES.fieldSelectUnexpected);
  }
  const fields = selections.flatMap(({ operands }) => parseFields(operands, modifier));

  const [left, right] = [/^H1$/, /^H2$/].map(
    (verb) => single(verb)?.text.slice(HEADING_COLUMN) ?? '',
  );
  const heading = (left.padEnd(FIRST_HEADING_LENGTH) + right).trimEnd();
  if (heading && program.to !== 'printer') throw new Fault(UTILITY_MESSAGES.invalidCard);
  return { modifier, fields, heading };
}

const REWIND_NAMES = { R: 'REWIND', N: 'NO REWIND', U: 'REWIND ,UNLOAD' } as const;
const FORMAT_NAMES = { F: 'FIXED', V: 'VARIABLE', U: 'UNDEFINED' } as const;
const TYPE_NAMES: Readonly<Record<string, string>> = {
  C: 'COPY',
  R: 'REBLOCK',
  F: 'FIELD SELECT',
  RF: 'REBLOCK, FIELD SELECT',
  D: 'DATA DISPLAY',
  L: 'LIST',
  LF: 'LIST,FIELD SELECT',
};

function outputOption({ from, to }: Devices, modifier: Modifier, upsi: number): string {
  switch (to) {
    case 'tape': {
      const tapeMark = upsi & Upsi.NoLeadingTapeMark ? '' : ',WRITE TAPE MARK';
      return `   ${REWIND_NAMES[modifier.outputRewind].padEnd(15)}${tapeMark}`.trimEnd();
    }
    case 'disk':
      return `${modifier.checksWrites ? '  ' : 'NO'} ${from === 'disk' ? 'DASD' : 'DISK'} WRITE CHECK`;
    case 'card':
      return 'CARD BCD';
    case 'printer':
      return `PRINT ${modifier.isHexadecimal ? 'HEX' : 'CHARACTER'}`;
  }
}

/** The lines with which the utility says what it is going to do. */
export function describe(program: FileToFile, modifier: Modifier, upsi: number): string[] {
  const { format, input, output } = modifier;
  const inputOption = program.from === 'card' ? 'CARD BCD' : REWIND_NAMES[modifier.inputRewind];
  const recordLengths = [
    `INPUT RECORD LENGTH ${decimal(input.record, 4)}`,
    `OUTPUT RECORD LENGTH  ${decimal(output.record, 4)}`,
  ];
  return [
    program.title,
    ...(input.key ? [`INPUT KEY LENGTH ${decimal(input.key, 3)}`] : []),
    ...(output.key ? [`OUTPUT KEY LENGTH ${decimal(output.key, 3)}`] : []),
    ...(format === 'F' ? recordLengths : []),
    `INPUT BLOCK LENGTH ${decimal(input.block, 5)}`,
    `OUTPUT BLOCK LENGTH ${decimal(output.block, 5)}`,
    ...(program.from === 'disk' ? [] : [`INPUT OPTION ${inputOption}`]),
    `OUTPUT OPTION ${outputOption(program, modifier, upsi)}`,
    `RECORD FORMAT ${FORMAT_NAMES[format]}`,
    `TYPE ${TYPE_NAMES[modifier.type]}`,
    `STARTING RECORD NUMBER  ${decimal(modifier.firstRecord, 8)}`,
  ];
}
