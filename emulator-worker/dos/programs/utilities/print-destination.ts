/** The pages of TPPR and DKPR. A list has the records alone; a display has a scale, and their numbers. */
import { printable } from '../../../../shared/ebcdic';
import { hexBytes } from '../../../../shared/format';
import { DESCRIPTOR_LENGTH } from '../../iocs/dtf';
import type { Work } from '../../runtime/routine';
import type { Task } from '../../runtime/task';
import { printLineOn } from '../../services/system-files';
import type { Specification } from './specification';
import type { Destination, InputRecord } from './streams';

const DISPLAY_TITLES = ' BL SZ  BL NO  RC NO';

export class PrintDestination implements Destination {
  private page = 0;
  private linesLeft = 0;
  private records = 0;
  private lastBlockNumber = 0;

  constructor(
    private readonly task: Task,
    private readonly unit: number,
    private readonly specification: Specification,
  ) {}

  *put(record: InputRecord): Work {
    const { modifier } = this.specification;
    const lines = modifier.type === 'D' ? this.displayed(record) : this.listed(record);
    for (const line of lines) yield* this.print(line);
    for (let left = modifier.spacing - 1; left > 0 && this.linesLeft > 0; left--)
      yield* this.print('');
    this.records += 1;
  }

  *endBlock(): Work {}

  *close(): Work<number> {
    yield* this.print(' END OF DATA');
    yield* this.endPage();
    return this.records;
  }

  private listed({ data }: InputRecord): string[] {
    const { format, output } = this.specification.modifier;
    return this.folded(data.subarray(format === 'V' ? DESCRIPTOR_LENGTH : 0), output.block);
  }

  /** The length of a block is shown unless it is a full block of fixed records. */
  private displayed({ data, number, blockNumber, blockLength }: InputRecord): string[] {
    const { format, input } = this.specification.modifier;
    const startsBlock = blockNumber !== this.lastBlockNumber;
    this.lastBlockNumber = blockNumber;
    const size = startsBlock && (format !== 'F' || blockLength !== input.block) ? blockLength : '';
    const block = `${String(size).padStart(8)}${String(startsBlock ? blockNumber : '').padStart(6)}`;
    const margin = `${block}${String(number).padStart(5)} `;
    return this.folded(data, this.displayWidth).map(
      (line, index) => (index === 0 ? margin : ' '.repeat(margin.length)) + line,
    );
  }

  private get displayWidth(): number {
    const positions = this.specification.modifier.output.block - DISPLAY_TITLES.length;
    return positions - (positions % 10);
  }

  private folded(data: Uint8Array, width: number): string[] {
    const text = this.specification.modifier.isHexadecimal ? hexBytes(data) : printable(data);
    return text.trimEnd().match(new RegExp(`.{1,${width}}`, 'g')) ?? [''];
  }

  private *print(line: string): Work {
    if (this.linesLeft <= 0) yield* this.beginPage();
    yield* printLineOn(this.task, this.unit, line);
    this.linesLeft -= 1;
  }

  private *beginPage(): Work {
    const { heading, modifier } = this.specification;
    if (this.page > 0) yield* this.endPage();
    this.page += 1;
    const scaleLine = modifier.type === 'D' ? DISPLAY_TITLES + scale(this.displayWidth) : '';
    const [first = '', ...rest] = [heading, scaleLine]
      .filter(Boolean)
      .flatMap((line) => [line, '']);
    yield* printLineOn(this.task, this.unit, first, '1');
    for (const line of rest) yield* printLineOn(this.task, this.unit, line);
    const footLines = 2;
    this.linesLeft = this.task.comreg.linesPerPage - 1 - rest.length - footLines;
  }

  private *endPage(): Work {
    if (!this.specification.modifier.numbersPages) return;
    yield* printLineOn(this.task, this.unit, `PAGE ${String(this.page).padStart(2)}`, '0');
  }
}

/** `....5....1....5....2`: each tenth position has the tens digit of its number. */
function scale(width: number): string {
  return Array.from({ length: width / 10 }, (_, tens) => `....5....${(tens + 1) % 10}`).join('');
}
