/** The operands of PHASE and INCLUDE. A parser gives the name of a message if they are at fault. */
import type { LINKAGE_EDITOR_MESSAGES } from '../../../../shared/messages/linkage-editor';
import { isMemberName } from '../control-card';

export type LinkFault = keyof typeof LINKAGE_EDITOR_MESSAGES;

export interface Origin {
  /** `*`, `S`, `ROOT`, `F`, a phase or a symbol; empty for an absolute address. */
  readonly base: string;
  /** The phase in which to look for the symbol. */
  readonly qualifier?: string;
  readonly offset: number;
}

export interface PhaseStatement {
  readonly name: string;
  readonly origin: Origin;
  readonly autolink: boolean;
}

export interface IncludeStatement {
  /** Empty for the next module of the same input. */
  readonly module: string;
  /** The control sections wanted, if not all. */
  readonly sections?: readonly string[];
}

const NAME_LENGTH = 8;
const MAX_SECTION_NAMES = 5;
const HIGHEST_ADDRESS = 0xffffff;
const RESERVED_PHASE_NAMES = ['S', 'ROOT'];

export function parsePhase(operands: string): PhaseStatement | LinkFault {
  const [name, place, option, ...extra] = operands.split(',');
  if (name && place === undefined) return 'delimiter';
  if (!name || !place) return 'missingOperand';
  if (name.length > NAME_LENGTH) return 'fieldLength';
  if (!isMemberName(name) || RESERVED_PHASE_NAMES.includes(name)) return 'phaseName';
  if (extra.length > 0) return 'delimiter';
  if (option !== undefined && option !== 'NOAUTO') return 'noauto';
  const origin = parseOrigin(place);
  return typeof origin === 'string' ? origin : { name, origin, autolink: option === undefined };
}

function parseOrigin(text: string): Origin | LinkFault {
  const parts = /^([^-+()]*)(?:\(([^()]+)\))?(?:([-+])(.*))?$/.exec(text);
  if (!parts) return 'delimiter';
  const [, base, qualifier, sign, digits = '0'] = parts;
  if (base.length > NAME_LENGTH) return 'fieldLength';
  const size = parseNumber(digits);
  if (size === undefined || size > HIGHEST_ADDRESS) return 'number';
  return { base, qualifier, offset: sign === '-' ? -size : size };
}

function parseNumber(text: string): number | undefined {
  if (/^\d+K?$/.test(text)) return parseInt(text, 10) * (text.endsWith('K') ? 1024 : 1);
  return /^X'[0-9A-F]{1,6}'$/.test(text) ? parseInt(text.slice(2), 16) : undefined;
}

export function parseInclude(operands: string): IncludeStatement | LinkFault {
  if (operands === '') return 'missingOperand';
  const parts = /^([^,()]*)(?:,\(([^()]+)\))?$/.exec(operands);
  if (!parts) return 'delimiter';
  const [, module, list] = parts;
  const sections = list?.split(',');
  if ([module, ...(sections ?? [])].some((name) => name.length > NAME_LENGTH)) return 'fieldLength';
  if (sections && sections.length > MAX_SECTION_NAMES) return 'nameList';
  return { module, sections };
}
