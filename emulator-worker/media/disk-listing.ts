/** What is on a pack or a diskette, in words: for `ten52 disk` and for the page. */
import { type PackType, trackNumber } from '../../shared/disk-geometry';
import { decimal } from '../../shared/format';
import { counted } from '../../shared/plural';
import { Diskette } from './diskette';
import {
  type DisketteFile,
  disketteVolume,
  formatSectorAddress,
  hasSoundExtent,
  listDiskette,
} from './diskette-labels';
import { describeExtentOn, type LabelExtent, LabelExtentType, relativeTracksOf } from './extent';
import type { Pack } from './pack';
import { isOnPack, packOwner, packSerial, readVtoc, type VtocFile } from './vtoc';
import { FileType, Format, formatOf, type LabelDate } from './vtoc-labels';

const ORGANISATIONS: Readonly<Record<number, string>> = {
  [FileType.Sequential]: 'sequential',
  [FileType.Direct]: 'direct',
  [FileType.Indexed]: 'indexed',
  [FileType.Library]: 'library',
};

const EXTENT_USES: Readonly<Record<number, string>> = {
  [LabelExtentType.Overflow]: 'overflow',
  [LabelExtentType.Index]: 'index',
  [LabelExtentType.UserLabels]: 'user labels',
  [LabelExtentType.SplitCylinder]: 'split cylinders',
};

export function organisationOf({ fileType }: VtocFile): string {
  return ORGANISATIONS[fileType] ?? 'undefined';
}

export function useOf({ type }: LabelExtent): string {
  return EXTENT_USES[type] ?? 'data';
}

/** `yy/ddd`, as DLBL takes it. */
export function formatLabelDate({ year, day }: LabelDate): string {
  return `${decimal(year % 100, 2)}/${decimal(day, 3)}`;
}

/** `yy/mm/dd`, or nothing. */
export function formatDisketteDate(date: string): string {
  return date.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1/$2/$3');
}

/** None for an extent that a damaged label puts off the pack. */
export function tracksIn(pack: Pack, extent: LabelExtent): number[] {
  return isOnPack(pack, extent) ? relativeTracksOf(pack.type, extent) : [];
}

export function recordsIn(file: DisketteFile): number {
  return hasSoundExtent(file) ? file.endOfData - file.first : 0;
}

export function disketteNotesOf(file: DisketteFile): string[] {
  return [
    file.isWriteProtected && 'write protected',
    file.isSecured && 'secured',
    file.isBypassed && 'bypassed',
    file.multivolume === 'C' && 'continued on another diskette',
    file.multivolume === 'L' && 'last of several diskettes',
    !hasSoundExtent(file) && 'its extent is not valid',
  ].filter((note) => note !== false);
}

/** Such as `2314 pack WORK01, 203 cylinders`. */
export function summaryOf(medium: Pack | Diskette): string {
  if (medium instanceof Diskette)
    return `diskette ${disketteVolume(medium)?.serial ?? 'with no label'}`;
  const noun = medium.type === '2321' ? 'data cell' : 'pack';
  const serial = packSerial(medium) ?? 'with no label';
  return `${medium.type} ${noun} ${serial}, ${counted(medium.cylinders, 'cylinder')}`;
}

function extentLine(type: PackType, extent: LabelExtent, tracks: number): string {
  const use = useOf(extent) === 'data' ? '' : `, ${useOf(extent)}`;
  const place = `${counted(tracks, 'track')} from ${trackNumber(type, extent.first)}`;
  return `  ${describeExtentOn(type, extent)}: ${tracks > 0 ? place : 'not on this pack'}${use}`;
}

export function listPackFiles(pack: Pack): string[] {
  const owner = packOwner(pack) ? [`Owner: ${packOwner(pack)}`] : [];
  const vtoc = readVtoc(pack);
  if (!vtoc) {
    const lacks = packSerial(pack) === undefined ? 'volume label' : 'VTOC';
    return [...owner, `It has no ${lacks}; the initialise disk utility, INTDSK, writes one.`];
  }
  const used = new Set([0, ...relativeTracksOf(pack.type, vtoc.extent)]);
  const rows = vtoc.files.flatMap((file) => [
    [
      file.name.padEnd(44),
      organisationOf(file).padEnd(10),
      formatLabelDate(file.created).padEnd(7),
      formatLabelDate(file.expires),
      ...(file.isSecured ? ['secured'] : []),
    ].join(' '),
    ...file.extents.map((extent) => {
      const tracks = tracksIn(pack, extent);
      for (const track of tracks) used.add(track);
      return extentLine(pack.type, extent, tracks.length);
    }),
  ]);
  const dataTracks = Math.min(pack.cylinders, pack.geometry.cylinders) * pack.heads;
  const free = dataTracks - [...used].filter((track) => track < dataTracks).length;
  const unused = vtoc.labels.filter((label) => formatOf(label) === Format.Unused).length;
  return [
    ...owner,
    `VTOC: ${describeExtentOn(pack.type, vtoc.extent)}, ${counted(unused, 'unused label')}`,
    ...(rows.length > 0 ? [`${'File'.padEnd(44)} Type       Created Expires`, ...rows] : []),
    `${counted(vtoc.files.length, 'file')}; ${free} of ${dataTracks} tracks free`,
  ];
}

export function listDisketteLabels(files: readonly DisketteFile[]): string[] {
  const rows = files.map((file) =>
    [
      file.name.padEnd(8),
      String(file.recordLength).padStart(6),
      String(recordsIn(file)).padStart(7),
      (hasSoundExtent(file)
        ? [file.first, file.last].map(formatSectorAddress).join('-')
        : ''
      ).padEnd(11),
      formatDisketteDate(file.created).padEnd(8),
      formatDisketteDate(file.expires).padEnd(8),
      disketteNotesOf(file).join(', '),
    ]
      .join(' ')
      .trimEnd(),
  );
  return [
    ...(rows.length > 0 ? ['File     Length Records Extent      Created  Expires', ...rows] : []),
    counted(files.length, 'file'),
  ];
}

export function listDisketteFiles(diskette: Diskette): string[] {
  const owner = disketteVolume(diskette)?.owner;
  return [...(owner ? [`Owner: ${owner}`] : []), ...listDisketteLabels(listDiskette(diskette))];
}
