/** What the volume labels of reels and packs have in common. */
import { buildLabel, LABEL_FIELDS, type LabelCode } from '../../shared/tape-labels';
import { MediaError } from './media-error';

/** Refuses a serial or an owner that a label cannot hold. */
export function checkVolumeNames(serial: string, owner: string, longest: number): void {
  if (!/^[A-Z0-9@#$.-]{1,6}$/i.test(serial)) {
    throw new MediaError(
      `a volume serial is one to six letters or digits, not ${JSON.stringify(serial)}`,
    );
  }
  if (owner.length > longest || /[^ -~]/.test(owner)) {
    throw new MediaError(
      `an owner is up to ${longest} unaccented characters, not ${JSON.stringify(owner)}`,
    );
  }
}

/** A VOL1 label for a serial and owner as a person gave them, in capitals. */
export function newVolumeLabel(serial: string, owner: string, code: LabelCode): Uint8Array {
  const fields = LABEL_FIELDS[code === 'ascii' ? 'ansiVolume' : 'volume'];
  checkVolumeNames(serial, owner, fields.owner.length);
  const security = code === 'ascii' ? ' ' : '0';
  return buildLabel(
    'VOL1',
    { serial: serial.toUpperCase(), security, owner: owner.toUpperCase() },
    code,
  );
}
