/** Whether a file holds a pack or a diskette. */
import { looksLike } from '../../shared/file-kind';
import { SECTOR_BYTES, SECTORS_OF_DISKETTE } from './diskette';

/** Content decides. The name counts only for a plain diskette image that has no volume label. */
export function mediumKindOf(bytes: Uint8Array, fileName: string): 'pack' | 'diskette' | undefined {
  const kind = looksLike(bytes);
  if (kind === 'a disk pack' || kind === 'a compressed disk pack') return 'pack';
  if (kind === 'an ImageDisk diskette' || kind === 'a diskette') return 'diskette';
  const isNamedSo = /\.(img|dsk)$/i.test(fileName);
  return isNamedSo && bytes.length === SECTORS_OF_DISKETTE * SECTOR_BYTES ? 'diskette' : undefined;
}
