/** The map of a reel as lines of text. */
import { counted } from '../../shared/plural';
import type { StripSegment } from '../../shared/protocol/library';
import { describeLabel, fieldText, LABEL_BYTES, parseLabel } from '../../shared/tape-labels';
import { type DataBlock, INCHES_PER_FOOT, type Reel } from './reel';
import { mapReel } from './tape-map';

const WHOLE_LABEL = { title: 'Label', offset: 0, length: LABEL_BYTES };
const FIELD_NAME_WIDTH = 24;

function row(file: string | number, block: string | number, contents: string): string {
  return `${String(file).padStart(4)} ${String(block).padStart(7)}  ${contents}`.trimEnd();
}

function blocksOf(reel: Reel, { firstBlock, blocks }: StripSegment): DataBlock[] {
  return reel.blocks
    .slice(firstBlock, firstBlock + blocks)
    .filter((block) => block.kind === 'data');
}

function describeData(blocks: readonly DataBlock[]): string {
  const shortest = blocks.reduce((least, { data }) => Math.min(least, data.length), Infinity);
  const longest = blocks.reduce((most, { data }) => Math.max(most, data.length), 0);
  const sizes = shortest === longest ? counted(longest, 'byte') : `${shortest} to ${longest} bytes`;
  return `${counted(blocks.length, 'block')} of ${sizes}`;
}

function describeLabelBlock({ data }: DataBlock): string {
  const code = parseLabel(data)?.code;
  return `${fieldText(data, WHOLE_LABEL, code).trimEnd()}${code === 'ascii' ? '  (ASCII)' : ''}`;
}

function describeSegment(kind: StripSegment['kind'], blocks: readonly DataBlock[]): string {
  if (kind === 'mark') return 'tape mark';
  const text = kind === 'label' ? describeLabelBlock(blocks[0]) : describeData(blocks);
  const inError = blocks.filter((block) => block.inError).length;
  return inError > 0 ? `${text}, ${inError} flagged in error` : text;
}

/** Files are what lies between tape marks. Both they and the blocks count from 1, marks included. */
export function listReel(reel: Reel, withFields: boolean): string[] {
  if (reel.length === 0) return ['The reel is blank.'];
  const lines = [row('File', 'Block', 'Contents')];
  let marks = 0;
  for (const segment of mapReel(reel)) {
    const blocks = blocksOf(reel, segment);
    lines.push(row(marks + 1, segment.firstBlock + 1, describeSegment(segment.kind, blocks)));
    if (segment.kind === 'mark') marks++;
    if (segment.kind !== 'label' || !withFields) continue;
    for (const { name, value } of describeLabel(blocks[0].data).slice(1)) {
      lines.push(row('', '', `  ${name.padEnd(FIELD_NAME_WIDTH)}${value}`));
    }
  }
  const feet = Math.ceil(reel.inchesTo(reel.length) / INCHES_PER_FOOT);
  const totals = [
    counted(reel.length - marks, 'block'),
    counted(marks, 'tape mark'),
    counted(reel.dataBytes, 'byte'),
  ];
  return [...lines, `${totals.join(', ')}; about ${counted(feet, 'foot', 'feet')} of tape`];
}
