/** IBMBSTA: the usual page, line and tabs of a PRINT file, unless the program has a table of its own. */
import type { Transient } from '../resident/loader';
import type { Runtime } from '../resident/runtime';

export interface TabTable {
  readonly pageSize: number;
  readonly lineSize: number;
  /** The columns, counted from 1. */
  readonly tabs: readonly number[];
}

const STANDARD: TabTable = { pageSize: 60, lineSize: 120, tabs: [25, 49, 73, 97, 121] };

const MOST_TABS = 132;
const END_OF_SUBSET_TABS = 0xff;

/**
 * PLITABS is halfwords: the offset of the count, PAGESIZE and LINESIZE; and at that offset the count
 * and the tabs. IJKTLTB, which the macro IJKZL makes, is a byte for each column less one.
 */
export function tabTable({ storage, program }: Runtime): TabTable {
  const { tabs: own, subsetTabs } = program;
  if (own !== 0) {
    const list = own + storage.halfword(own);
    const length = Math.min(storage.halfword(list), MOST_TABS);
    const tabs = Array.from({ length }, (_, index) => storage.halfword(list + 2 + 2 * index));
    return { pageSize: storage.halfword(own + 2), lineSize: storage.halfword(own + 4), tabs };
  }
  if (subsetTabs === 0) return STANDARD;
  const tabs: number[] = [];
  for (
    let at = subsetTabs;
    tabs.length < MOST_TABS && storage.byte(at) !== END_OF_SUBSET_TABS;
    at++
  )
    tabs.push(storage.byte(at) + 1);
  return { ...STANDARD, tabs };
}

export const TAB_TABLE: Transient<void, TabTable> = {
  name: 'IBMBSTA',
  workLength: 8,
  run: tabTable,
};
