/** The linkage editor's listing: the diagnostic of input, and the map of storage. */
import { decimal, hex } from '../../../../shared/format';
import type { TrackAddress } from '../../../media/pack';
import { address24, type ListingLine, Pages } from '../pages';
import type { Linked } from './linkage-editor';
import { addressOf, type ControlSection, type Phase } from './program';

export interface MapOptions {
  readonly jobName: string;
  readonly date: string;
  readonly linesPerPage: number;
  /** Where each phase was written, by name. */
  readonly diskAddresses: ReadonlyMap<string, TrackAddress>;
}

const MAP_HEADINGS = 'PHASE  XFR-AD  LOCORE  HICORE  DSK-AD   ESD TYPE  LABEL     LOADED  REL-FR';
const ESD_TYPE_COLUMN = 51;

export function linkListing(linked: Linked, options: MapOptions): ListingLine[] {
  const { jobName, date, linesPerPage } = options;
  const pages = new Pages(linesPerPage);
  pages.beginPart(() => [
    `JOB  ${jobName.padEnd(8)}  ${date}   DISK LINKAGE EDITOR DIAGNOSTIC OF INPUT`,
    '',
  ]);
  pages.print(`ACTION TAKEN  ${[...new Set(['MAP', ...linked.actions])].join(' ')}`);
  for (const line of linked.log.lines) pages.print(line);
  if (linked.images.length === 0) return pages.lines;

  pages.beginPart(() => [`${date}   ${MAP_HEADINGS}`]);
  const paragraph = (lines: readonly string[]): void => {
    if (lines.length > 0) for (const line of ['', ...lines]) pages.print(line);
  };
  for (const [name, { address, length }] of linked.program.commons) {
    paragraph([esdLine('COMMON', 'COM', name, address, length)]);
  }
  linked.program.phases.forEach((phase, index) => {
    const heading = phaseColumns(linked, phase, linked.images[index].entryPoint, options);
    phase.sections.forEach((section, at) => {
      paragraph(sectionLines(at === 0 ? heading : '', section));
    });
  });
  paragraph(
    [...linked.unresolved].map(([name, type], index) =>
      esdLine(index === 0 ? '* UNREFERENCED SYMBOLS' : '', type, name),
    ),
  );
  for (const warning of warnings(linked)) paragraph([warning]);
  return pages.lines;
}

function esdLine(left: string, type: string, name: string, ...addresses: number[]): string {
  const columns = `${type.padEnd(10)}${name.padEnd(10)}${addresses.map(address24).join('  ')}`;
  return left.padEnd(ESD_TYPE_COLUMN) + columns;
}

function overlaysRoot({ program: { root } }: Linked, phase: Phase): boolean {
  if (root === undefined || phase === root) return false;
  return phase.address < root.address + root.length && root.address < phase.address + phase.length;
}

function phaseColumns(
  linked: Linked,
  phase: Phase,
  entryPoint: number,
  options: MapOptions,
): string {
  const overlay = overlaysRoot(linked, phase) ? 'OVEROOT' : '';
  const mark = phase === linked.program.root ? 'ROOT' : overlay;
  const highest = phase.address + Math.max(phase.length - 1, 0);
  const addresses = [entryPoint, phase.address, highest].map(address24).join('  ');
  const track = options.diskAddresses.get(phase.name);
  const disk = track ? `${hex(track.cylinder, 2)} ${hex(track.head, 2)} 1` : '';
  return `${mark.padEnd(8)}${phase.name.padEnd(10)}${addresses}  ${disk}`;
}

/** An asterisk marks an entry point that nothing refers to. */
function sectionLines(left: string, { item, address, entries }: ControlSection): string[] {
  return [
    esdLine(left, 'CSECT', item.name, address, address - item.address),
    ...entries.map((label) =>
      esdLine('', `${label.isReferenced ? ' ' : '*'}  ENTRY`, label.name, addressOf(label)),
    ),
  ];
}

function warnings(linked: Linked): string[] {
  const { phases, hasDuplicateEntry, hasInvalidTransfer } = linked.program;
  const lines: string[] = [];
  if (phases.some((phase) => overlaysRoot(linked, phase))) {
    lines.push('ROOT STRUCTURE OVERLAID BY SUCCEEDING PHASE');
  }
  if (hasDuplicateEntry) lines.push('POSSIBLE INVALID ENTRY POINT DUPLICATION IN INPUT');
  if (hasInvalidTransfer) lines.push('INVALID TRANSFER LABEL ON END OR ENTRY STATEMENT IGNORED');
  if (phases.some(({ sections }) => sections.some(({ item }) => item.length === 0))) {
    lines.push('CONTROL SECTIONS OF ZERO LENGTH IN INPUT');
  }
  if (linked.unresolvedConstants > 0) {
    lines.push(`${decimal(linked.unresolvedConstants, 3)} UNRESOLVED ADDRESS CONSTANTS`);
  }
  return lines;
}
