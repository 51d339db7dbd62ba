/** IBMDKDT, which writes the lines of a dump on SYSLST, and the layout of storage in those lines. */
import { printable } from '../../../../../shared/ebcdic';
import { hex, hexBytes } from '../../../../../shared/format';
import { defineBlock, halfword } from '../../../control-blocks/block';
import { sameBytes } from '../../../../media/bytes';
import type { Work } from '../../../runtime/routine';
import { printLine } from '../../../services/system-files';
import { callLoaded, type Transient } from '../../resident/loader';
import type { Runtime } from '../../resident/runtime';
import type { DumpOptions } from './options';

/** What the driver gives each of the modules that it calls. */
export interface Dump {
  readonly options: DumpOptions;
  readonly title: string;
  /** Where IBMDKDT is. */
  readonly transmitter: number;
  /** Where the dump control block is. */
  readonly dub: number;
}

export const Dub = defineBlock(8, { page: halfword(0), linesLeft: halfword(2) });

interface Lines {
  readonly dump: Dump;
  readonly lines: readonly string[];
  /** An empty line comes first. */
  readonly isSpaced: boolean;
}

const LINES_OF_PAGE = 54;
const TITLE_WIDTH = 60;

export const DUMP_TRANSMITTER: Transient<Lines> = {
  name: 'IBMDKDT',
  *run({ task, storage }, { dump, lines, isSpaced }) {
    const dub = Dub.at(storage, dump.dub);
    for (const [index, line] of lines.entries()) {
      const isTop = dub.linesLeft < 2;
      if (isTop) {
        const title = dump.title.trimEnd().slice(0, TITLE_WIDTH);
        const identifier = (title && `USER IDENTIFIER: ${title}`).padEnd(TITLE_WIDTH + 20);
        yield* printLine(task, `* * * PL/I DUMP * * *   ${identifier}PAGE ${++dub.page}`, '1');
        dub.linesLeft = LINES_OF_PAGE;
      }
      const isDouble = isTop || (isSpaced && index === 0);
      dub.linesLeft -= isDouble ? 2 : 1;
      yield* printLine(task, line, isDouble ? '0' : ' ');
    }
  },
};

/** Lines that belong together, with an empty one before them. */
export function printParagraph(rt: Runtime, dump: Dump, ...lines: string[]): Work {
  return printLines(rt, dump, lines, true);
}

export function printLines(rt: Runtime, dump: Dump, lines: string[], isSpaced = false): Work {
  return callLoaded<Lines, void>(rt, dump.transmitter, { dump, lines, isSpaced });
}

export function printHeading(rt: Runtime, dump: Dump, heading: string): Work {
  return printParagraph(rt, dump, `* * * ${heading} * * *`);
}

const BYTES_OF_LINE = 32;
const HEXADECIMAL_WIDTH = 72;
const BEYOND_48 = /[^A-Z0-9 +\-*/=(),.'$]/g;
const BEYOND_60 = /[^A-Z0-9 +\-*/=(),.'$@#%;:¬&|<>_?]/g;

/** A period stands for what the chosen character set lacks. */
export function characters({ options }: Dump, bytes: Uint8Array): string {
  return printable(bytes, '.').replace(options.has60Characters ? BEYOND_60 : BEYOND_48, '.');
}

/** A run of lines that are like the one before is told in one. */
export function storageLines(
  { storage }: Runtime,
  dump: Dump,
  start: number,
  length: number,
): string[] {
  const lines: string[] = [];
  const end = Math.min(start + length, storage.size);
  let before: Uint8Array | undefined;
  let isRepeating = false;
  for (let at = start; at < end; at += BYTES_OF_LINE) {
    const bytes = storage.read(at, Math.min(BYTES_OF_LINE, end - at));
    const isSame = before !== undefined && sameBytes(before, bytes);
    const words = hexBytes(bytes).replace(/ /g, '').replace(/.{8}/g, '$& ');
    if (!isSame)
      lines.push(`${hex(at, 6)}  ${words.padEnd(HEXADECIMAL_WIDTH)} ${characters(dump, bytes)}`);
    else if (!isRepeating) lines.push(`${hex(at, 6)}  SAME AS ABOVE`);
    [before, isRepeating] = [bytes, isSame];
  }
  return lines;
}

export function printArea(
  rt: Runtime,
  dump: Dump,
  name: string,
  start: number,
  length: number,
): Work {
  return printParagraph(rt, dump, name, ...storageLines(rt, dump, start, length));
}
