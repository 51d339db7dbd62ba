/** The options of ENVIRONMENT for card machines, and the files that ASSOCIATE has share each card. */
import { extensionOf, NO_STACKER, UnitRecordTable } from '../../../../iocs/unit-record-tables';
import { Fcb, FileAttribute, hasSwitch } from '../../../interface/file-blocks';
import { mediumKind, printsOnCards } from '../../../interface/media';
import type { Runtime } from '../../../resident/runtime';
import { environmentNumber } from '../environment';

const MULTIFUNCTION_DEVICES = ['2560', '3525', '5425'];

type CardRole = 'reads' | 'punches' | 'prints';
const ROLES: readonly CardRole[] = ['reads', 'punches', 'prints'];

export function cardRoleOf(fcb: Fcb): CardRole {
  if (printsOnCards(fcb)) return 'prints';
  const isInput = ((fcb.attributes || fcb.declared) & FileAttribute.INPUT) !== 0;
  return isInput || fcb.cardFunction === 'R' ? 'reads' : 'punches';
}

/** The file and those that it shares its cards with. Nothing if they make no proper ring. */
export function associatedFiles({ storage }: Runtime, fcb: Fcb): Fcb[] | undefined {
  const ring = [fcb];
  for (let next = fcb.associate; next !== fcb.origin; next = ring.at(-1)!.associate) {
    if (next === 0 || ring.length === ROLES.length) return undefined;
    ring.push(Fcb.at(storage, next));
  }
  const isOnOneMachine = ring.every(({ device }) => device === fcb.device);
  const rolesDiffer = new Set(ring.map(cardRoleOf)).size === ring.length;
  const isProper = ring.length > 1 && isOnOneMachine && rolesDiffer;
  return isProper && MULTIFUNCTION_DEVICES.includes(fcb.device) ? ring : undefined;
}

export function extendCardTable(rt: Runtime, fcb: Fcb): void {
  if (mediumKind(fcb.device) !== 'card') return;
  const table = UnitRecordTable.at(rt.storage, fcb.dtf);
  table.isExtended = true;
  Object.assign(extensionOf(rt.storage, table)!, {
    [cardRoleOf(fcb)]: true,
    device: Number(fcb.device === '3504' ? '3505' : fcb.device),
    stacker: environmentNumber(rt, fcb, 'STACKER') ?? NO_STACKER,
    interprets: fcb.cardFunction === 'I',
    hasTwoLines: fcb.cardFunction.includes('T'),
    isColumnBinary: hasSwitch(fcb, 'COLBIN'),
    hasFormat: hasSwitch(fcb, 'OMR') || hasSwitch(fcb, 'RCE'),
    readsMarks: hasSwitch(fcb, 'OMR'),
  });
}

/** After OPEN or CLOSE. The tables lead to each other only while all of them are in storage. */
export function linkAssociatedTables(rt: Runtime, fcb: Fcb): void {
  const ring = fcb.associate === 0 ? [] : (associatedFiles(rt, fcb) ?? []);
  const isWhole = ring.every(({ isOpen }) => isOpen);
  for (const file of ring.filter(({ isOpen }) => isOpen)) {
    const extension = extensionOf(rt.storage, UnitRecordTable.at(rt.storage, file.dtf))!;
    const roles = (isWhole ? ring : [file]).map(cardRoleOf);
    for (const role of ROLES) extension[role] = roles.includes(role);
    extension.associatedFile = Fcb.at(rt.storage, file.associate).dtf;
  }
}
