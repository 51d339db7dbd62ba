/** What the device type of MEDIUM means: the kind of DTF, and the logic module to link for it. */
import { type Fcb, FileAttribute, ORGANIZATIONS } from './file-blocks';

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

/** The module of the relocatable library that the file's DTF will use. */
export function logicModuleFor(fcb: Fcb): string | undefined {
  if (ORGANIZATIONS[fcb.organization] !== 'CONSECUTIVE') return undefined;
  switch (mediumKind(fcb.device)) {
    case 'independent':
      return 'IJJFCBZD';
    case 'card':
      return 'IJCFZIZ0';
    case 'printer':
      return 'IJDFZZZZ';
    case 'tape':
      return fcb.declared & FileAttribute.UNBUFFERED ? 'IJFWZZZZ' : 'IJFFZZZZ';
    default:
      return undefined;
  }
}
