/** SYSLNK: the cards that job control and the assembler leave for the linkage editor. */
import { GEOMETRY } from '../../media/pack';
import { Dib } from '../control-blocks/io-blocks';
import { SystemUnit } from '../control-blocks/logical-units';
import type { Partition } from '../control-blocks/partition';
import type { Work } from '../runtime/routine';
import type { Task } from '../runtime/task';
import { Storage } from '../../machine/storage';
import { SYSTEM_PACK_TYPE, syslnkArea, trackAt } from '../system-pack/layout';
import { readRecord } from './disk-io';
import { execute } from './physical-io';
import { advanceDib, openDib, writeDiskRecord } from './system-disk-files';
import { CARD_LENGTH } from './system-files';

function dibOf(partition: Partition): Dib {
  const dib = partition.dib(SystemUnit.SYSLNK);
  if (!dib) throw new Error('SYSLNK has no DIB');
  return dib;
}

function positionAtStart(dib: Dib, partition: Partition): void {
  const area = syslnkArea(partition.index);
  const extent = {
    first: trackAt(area, 0),
    last: trackAt(area, area.trackCount - 1),
    lowerHead: 0,
    upperHead: GEOMETRY[SYSTEM_PACK_TYPE].heads - 1,
  };
  openDib(dib, SYSTEM_PACK_TYPE, extent, CARD_LENGTH);
}

/** Makes it empty. For job control, which works under key 0. */
export function rewindSyslnk(partition: Partition): void {
  positionAtStart(dibOf(partition), partition);
}

export function isSyslnkEmpty(partition: Partition): boolean {
  const dib = dibOf(partition);
  const first = trackAt(syslnkArea(partition.index), 0);
  return dib.cylinder === first.cylinder && dib.head === first.head && dib.record === 0;
}

export function* writeSyslnk(task: Task, card: Uint8Array): Work {
  yield* writeDiskRecord(task, SystemUnit.SYSLNK, dibOf(task.partition), card);
}

/** Every card written since it was last rewound. */
export function* readSyslnk(task: Task): Work<Uint8Array[]> {
  const end = dibOf(task.partition);
  const place = Dib.at(new Storage(Dib.length), 0);
  positionAtStart(place, task.partition);
  const cards: Uint8Array[] = [];
  while (place.cylinder !== end.cylinder || place.head !== end.head || place.record < end.record) {
    const at = { cylinder: place.cylinder, head: place.head, record: place.record + 1 };
    const { data } = yield* execute(task, SystemUnit.SYSLNK, readRecord(at, CARD_LENGTH));
    cards.push(data);
    advanceDib(place);
  }
  return cards;
}
