/** The 512 bytes with which Hercules' CKD and CCKD images begin. Their numbers are little-endian. */
import { GEOMETRY, PACK_TYPES, type PackType } from '../../shared/disk-geometry';
import { hex } from '../../shared/format';
import { viewOf } from './bytes';
import { MediaError } from './media-error';
import { Pack } from './pack';

export const HEADER_BYTES = 512;

export const Signature = {
  Plain: 'CKD_P370',
  Compressed: 'CKD_C370',
  Shadow: 'CKD_S370',
} as const;

const Header = { Heads: 8, SlotBytes: 12, DeviceType: 16, FileSequence: 17 } as const;

/** Hercules has no 2321. Its entry follows the pattern of the others. */
const LAYOUT: Readonly<Record<PackType, { deviceType: number; slotBytes: number }>> = {
  '2311': { deviceType: 0x11, slotBytes: 4096 },
  '2314': { deviceType: 0x14, slotBytes: 7680 },
  '3330': { deviceType: 0x30, slotBytes: 13312 },
  '3330-11': { deviceType: 0x30, slotBytes: 13312 },
  '3340': { deviceType: 0x40, slotBytes: 8704 },
  '3340-70': { deviceType: 0x40, slotBytes: 8704 },
  '2321': { deviceType: 0x21, slotBytes: 2560 },
};

/** The header has only the last two digits of a model number. */
const OTHER_MODELS = ['2305', '3350', '3375', '3380', '3390', '9345'];

/** Four times the cylinders of any real pack. A few bytes of header can claim billions. */
export const MOST_CYLINDERS = 4096;

export interface ImageHeader {
  /** The models that the header may stand for, the smallest first. */
  readonly types: readonly PackType[];
  readonly heads: number;
  /** The room for each track. */
  readonly slotBytes: number;
}

export function signatureOf(image: Uint8Array): string {
  return String.fromCharCode(...image.subarray(0, Signature.Plain.length));
}

export function slotBytesOf(type: PackType): number {
  return LAYOUT[type].slotBytes;
}

export function readHeader(image: Uint8Array): ImageHeader {
  const deviceType = image[Header.DeviceType];
  const types = PACK_TYPES.filter((type) => LAYOUT[type].deviceType === deviceType);
  if (types.length === 0) {
    const model = OTHER_MODELS.find((each) => each.endsWith(hex(deviceType, 2)));
    throw new MediaError(
      `it is a pack for ${model ? `a ${model}` : 'an unknown drive'}; ` +
        'the drives here are the 2311, 2314, 3330, 3340 and 2321',
    );
  }
  if (image[Header.FileSequence] !== 0) {
    throw new MediaError('it is one part of a pack that is split over several files');
  }
  const heads = viewOf(image).getUint32(Header.Heads, true);
  const slotBytes = viewOf(image).getUint32(Header.SlotBytes, true);
  const geometry = GEOMETRY[types[0]];
  if (heads !== geometry.heads || slotBytes < geometry.trackCapacity) {
    throw new MediaError(
      `its header is damaged: a ${types[0]} does not have ${heads} tracks of ${slotBytes} bytes to a cylinder`,
    );
  }
  return { types, heads, slotBytes };
}

/** A 3330 or 3340 with more cylinders than the first model is the second. */
export function blankPackFor({ types }: ImageHeader, cylinders: number): Pack {
  if (cylinders < 1 || cylinders > MOST_CYLINDERS) {
    throw new MediaError(`it has ${cylinders} cylinders, and a pack has 1 to ${MOST_CYLINDERS}`);
  }
  const fits = (type: PackType): boolean =>
    cylinders <= GEOMETRY[type].cylinders + GEOMETRY[type].alternateCylinders;
  return new Pack(types.find(fits) ?? types[types.length - 1], cylinders);
}

export function buildHeader(pack: Pack, signature: string): Uint8Array {
  const header = new Uint8Array(HEADER_BYTES);
  header.set(new TextEncoder().encode(signature));
  viewOf(header).setUint32(Header.Heads, pack.heads, true);
  viewOf(header).setUint32(Header.SlotBytes, slotBytesOf(pack.type), true);
  header[Header.DeviceType] = LAYOUT[pack.type].deviceType;
  return header;
}
