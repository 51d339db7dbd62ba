/** What the device type of MEDIUM means: the kind of DTF, and the logic module to link for it. */
import { type Fcb, FileAttribute, organizationOf } from './file-blocks';

export type MediumKind = 'independent' | 'card' | 'printer' | 'tape' | 'disk' | 'diskette';

const DEVICES: Readonly<Record<MediumKind, readonly string[]>> = {
  independent: [''],
  card: ['1442', '2501', '2520', '2540', '2560', '3504', '3505', '3525', '5425'],
  printer: ['1403', '1404', '1443', '1445', '3203', '3211', '5203'],
  tape: ['2400', '3400', '3410', '3420'],
  disk: ['2311', '2314', '2319', '3330', '3340'],
  diskette: ['3540'],
};

export function mediumKind(device: string): MediumKind | undefined {
  return (Object.keys(DEVICES) as MediumKind[]).find((kind) => DEVICES[kind].includes(device));
}

export function isMagnetic(fcb: Fcb): boolean {
  return ['tape', 'disk', 'diskette'].includes(mediumKind(fcb.device) ?? '');
}

/** Whether it is a tape work file, which has no labels of its own. */
export function isWorkFile(fcb: Fcb): boolean {
  return mediumKind(fcb.device) === 'tape' && (fcb.declared & FileAttribute.UNBUFFERED) !== 0;
}

/** FUNCTION(W) or (T): it prints on the cards of a 2560, 3525 or 5425. */
export function printsOnCards(fcb: Fcb): boolean {
  return mediumKind(fcb.device) === 'card' && /^[WT]+$/.test(fcb.cardFunction);
}

/** The module of the relocatable library that the DTF will use. Keyed files need none linked. */
export function logicModuleFor(fcb: Fcb): string | undefined {
  if (organizationOf(fcb) !== 'CONSECUTIVE') return undefined;
  switch (mediumKind(fcb.device)) {
    case 'independent':
      return 'IJJFCBZD';
    case 'card':
      return printsOnCards(fcb) ? 'IJDFZZZZ' : 'IJCFZIZ0';
    case 'printer':
      return 'IJDFZZZZ';
    case 'tape':
      return isWorkFile(fcb) ? 'IJFWZZZZ' : 'IJFFZZZZ';
    case 'disk':
      return 'IJGFIZZZ';
    case 'diskette':
      return 'IJNDIZZZ';
    default:
      return undefined;
  }
}
