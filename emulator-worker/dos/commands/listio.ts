/** The tables that LISTIO prints, in job control's layout and in the initiator's. */
import { hex } from '../../../shared/format';
import { type Assignment, Assignments, INHERITED_UNITS } from '../control-blocks/assignments';
import { IGNORED, type Pub } from '../control-blocks/io-blocks';
import {
  ALL_UNITS,
  PROGRAMMER_UNITS,
  SYSTEM_UNITS,
  SystemUnit,
  unitName,
} from '../control-blocks/logical-units';
import type { Partition } from '../control-blocks/partition';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { isDown, parseDevice, parseUnits } from './operands';
import type { Statement } from './statement';

const LISTED_SYSTEM_UNITS = SYSTEM_UNITS.filter((unit) => unit !== SystemUnit.SYSUSE);
const LISTED_UNITS = [...LISTED_SYSTEM_UNITS, ...PROGRAMMER_UNITS];

const COMMENTS = { current: '', alternate: 'ALT', standard: 'STD', 'standard-alternate': 'ALT' };
const AREA_TITLES = { BG: 'BACKGROUND', F2: 'FOREGROUND 2', F1: 'FOREGROUND 1' };

interface UnitLayout {
  title(name: string): string[];
  readonly heading: string;
  readonly unassigned: string;
  /** Between the channel and the unit. */
  readonly gap: string;
}

const JOB_CONTROL_LAYOUT: UnitLayout = {
  title: (name) => ['', `              *** ${name} ***`],
  heading: 'I/O UNIT   CMNT   CHNL   UNIT   MODE',
  unassigned: '** UA **',
  gap: '     ',
};

const INITIATOR_LAYOUT: UnitLayout = {
  title: (name) => [`          * ${name} *`],
  heading: 'I/O UNIT   CMNT   CHNL  UNIT   MODE',
  unassigned: '* UNA *',
  gap: '    ',
};

function channelAndUnit(pub: Pub, gap: string = JOB_CONTROL_LAYOUT.gap): string {
  return hex(pub.channel, 1) + gap + hex(pub.deviceAddress & 0xff, 2);
}

function modeOf(pub: Pub): string {
  return kindOf(pub) === 'tape' ? hex(pub.mode, 2) : '';
}

function unitTable(
  tables: SystemTables,
  partition: Partition,
  contents: { title: string; units: readonly number[] },
  layout: UnitLayout = JOB_CONTROL_LAYOUT,
): string[] {
  const assignments = new Assignments(tables, partition);
  const describe = ({ pub: index }: Assignment): string => {
    const pub: Pub | undefined = tables.pubTable[index];
    if (pub) return `${channelAndUnit(pub, layout.gap)}     ${modeOf(pub)}`;
    return index === IGNORED ? '** IGN *' : layout.unassigned;
  };
  const rows = contents.units.flatMap((unit) =>
    assignments
      .of(unit)
      .map((each) => ` ${unitName(unit)}     ${COMMENTS[each.role].padEnd(8)}${describe(each)}`),
  );
  return [...layout.title(contents.title), '', layout.heading, '', ...rows, ''];
}

export interface DeviceUse {
  readonly partition: Partition;
  readonly unit: number;
  readonly comment: string;
}

/** Every assignment of a device. An idle foreground's share in the system's own is left out. */
export function usesOf(tables: SystemTables, pub: Pub): DeviceUse[] {
  const index = tables.pubIndex(pub);
  return tables.partitions.flatMap((partition) => {
    const assignments = new Assignments(tables, partition);
    const isOwn = (unit: number): boolean => partition.isActive || !INHERITED_UNITS.includes(unit);
    return ALL_UNITS.filter(isOwn).flatMap((unit) =>
      assignments
        .of(unit)
        .filter((each) => each.pub === index)
        .map(({ role }) => ({ partition, unit, comment: COMMENTS[role] })),
    );
  });
}

/** The background's system units are the system's, and have no owner shown. */
export function ownerOf({ partition, unit }: DeviceUse): string {
  return partition.isBackground && SYSTEM_UNITS.includes(unit) ? '' : partition.id;
}

function deviceTable(tables: SystemTables, pubs: readonly Pub[]): string[] {
  const rows = pubs.flatMap((pub) => {
    const start = `  ${channelAndUnit(pub)}      `;
    const uses = usesOf(tables, pub);
    if (uses.length === 0) return [`${start}       ${isDown(pub) ? '*DOWN*' : '* UA *'}`];
    return uses.map(
      (use) =>
        `${start}${ownerOf(use).padEnd(7)}${unitName(use.unit)}    ${use.comment.padEnd(7)}${modeOf(pub)}`,
    );
  });
  return ['', 'CHNL   UNIT    OWNER  I/O UNIT   CMNT  MODE', '', ...rows, ''];
}

function deviceList(title: string, pubs: readonly Pub[]): string[] {
  const rows = pubs.map((pub) => `            ${channelAndUnit(pub)}`);
  const none = rows.length === 0 ? ['           ** NONE **'] : [];
  return ['', title, '', '          CHNL   UNIT', '', ...rows, ...none];
}

function unassignedDevices(tables: SystemTables): string[] {
  const free = tables.pubs.filter((pub) => pub.owners === 0 && !isDown(pub));
  return deviceList('      *** UNASSIGNED ***', free);
}

function areaTable(tables: SystemTables, partition: Partition, layout?: UnitLayout): string[] {
  const contents = { title: AREA_TITLES[partition.id], units: LISTED_UNITS };
  return unitTable(tables, partition, contents, layout);
}

export function listIoForJobControl(
  tables: SystemTables,
  partition: Partition,
  statement: Statement,
): string[] {
  const operand = statement.required();
  statement.end();
  const system = { title: 'SYSTEM', units: LISTED_SYSTEM_UNITS };
  const program = { title: 'PROGRAM', units: PROGRAMMER_UNITS };
  switch (operand) {
    case 'SYS':
      return unitTable(tables, partition, system);
    case 'PROG':
      return unitTable(tables, partition, program);
    case 'BG':
    case 'F1':
    case 'F2':
      return areaTable(tables, tables.partition(operand));
    case 'ALL':
      return [
        ...[system, program].flatMap((contents) => unitTable(tables, tables.background, contents)),
        ...tables.partitions.slice(1).flatMap((foreground) => areaTable(tables, foreground)),
      ];
    case 'UNITS':
      return deviceTable(tables, tables.pubs);
    case 'UA':
      return unassignedDevices(tables);
    case 'DOWN':
      return deviceList('          *** DOWN ***', tables.pubs.filter(isDown));
  }
  if (operand.startsWith("X'"))
    return deviceTable(tables, [parseDevice(tables, statement, operand)]);
  const units = parseUnits(statement, operand);
  const { title } = SYSTEM_UNITS.includes(units[0]) ? system : program;
  return unitTable(tables, partition, { title, units });
}

export function listIoForInitiator(tables: SystemTables, statement: Statement): string[] {
  const operand = statement.oneOf(['BG', 'F1', 'F2', 'ALL', 'UA']);
  statement.end();
  if (operand === 'UA') return unassignedDevices(tables);
  const partitions = operand === 'ALL' ? tables.partitions : [tables.partition(operand)];
  return partitions.flatMap((partition) => areaTable(tables, partition, INITIATOR_LAYOUT));
}
