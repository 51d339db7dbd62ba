/**
 * Hercules' uncompressed CKD images: a header, then every track in a slot of fixed size. A track is
 * its home address, each record's count, key and data, and eight bytes of ones.
 */
import { looksLike } from '../../shared/file-kind';
import { hex } from '../../shared/format';
import { counted } from '../../shared/plural';
import { copyOf, viewOf } from './bytes';
import { MediaError } from './media-error';
import { type DiskRecord, emptyTrack, GEOMETRY, Pack, type PackType, type Track } from './pack';
import { finish, type Steps } from './steps';

export interface CkdImage {
  readonly pack: Pack;
  /** Not empty when a part of the file was left out. */
  readonly warnings: readonly string[];
}

const SIGNATURE = 'CKD_P370';
const HEADER_BYTES = 512;
/** Numbers in the header are little-endian; those on a track are big-endian. */
const Header = { Heads: 8, SlotBytes: 12, DeviceType: 16, FileSequence: 17 } as const;
const HomeAddressField = { Flag: 0, Cylinder: 1, Head: 3 } as const;
const HOME_ADDRESS_BYTES = 5;
const Count = { Cylinder: 0, Head: 2, Record: 4, KeyLength: 5, DataLength: 6 } as const;
const COUNT_BYTES = 8;
const END_OF_TRACK = 0xff;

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
const OTHER_MODELS = ['2305', '3330', '3340', '3350', '3375', '3380', '3390', '9345'];

export function encodeTrack({ homeAddress, records }: Track): Uint8Array {
  let size = HOME_ADDRESS_BYTES + COUNT_BYTES;
  for (const { key, data } of records) size += COUNT_BYTES + key.length + data.length;
  const bytes = new Uint8Array(size);
  const view = viewOf(bytes);
  view.setUint8(HomeAddressField.Flag, homeAddress.flag);
  view.setUint16(HomeAddressField.Cylinder, homeAddress.cylinder);
  view.setUint16(HomeAddressField.Head, homeAddress.head);
  let offset = HOME_ADDRESS_BYTES;
  for (const { cylinder, head, record, key, data } of records) {
    view.setUint16(offset + Count.Cylinder, cylinder);
    view.setUint16(offset + Count.Head, head);
    view.setUint8(offset + Count.Record, record);
    view.setUint8(offset + Count.KeyLength, key.length);
    view.setUint16(offset + Count.DataLength, data.length);
    bytes.set(key, offset + COUNT_BYTES);
    bytes.set(data, offset + COUNT_BYTES + key.length);
    offset += COUNT_BYTES + key.length + data.length;
  }
  return bytes.fill(END_OF_TRACK, offset);
}

/** The records up to the end of the track or, if it has no proper end, the whole ones. */
function salvageTrack(bytes: Uint8Array): { track: Track; isWhole: boolean } {
  const view = viewOf(bytes);
  const homeAddress = {
    flag: view.getUint8(HomeAddressField.Flag),
    cylinder: view.getUint16(HomeAddressField.Cylinder),
    head: view.getUint16(HomeAddressField.Head),
  };
  const records: DiskRecord[] = [];
  const track = { homeAddress, records };
  let offset = HOME_ADDRESS_BYTES;
  while (offset + COUNT_BYTES <= bytes.length) {
    const count = bytes.subarray(offset, offset + COUNT_BYTES);
    if (count.every((byte) => byte === END_OF_TRACK)) return { track, isWhole: true };
    const keyLength = count[Count.KeyLength];
    const dataLength = view.getUint16(offset + Count.DataLength);
    const end = offset + COUNT_BYTES + keyLength + dataLength;
    if (end > bytes.length) break;
    records.push({
      cylinder: view.getUint16(offset + Count.Cylinder),
      head: view.getUint16(offset + Count.Head),
      record: count[Count.Record],
      key: copyOf(bytes, offset + COUNT_BYTES, keyLength),
      data: copyOf(bytes, end - dataLength, dataLength),
    });
    offset = end;
  }
  // Zeros where the end should be read as a run of empty records.
  while (records.at(-1)?.data.length === 0 && records.at(-1)?.record === 0) records.pop();
  return { track, isWhole: false };
}

export function decodeTrack(bytes: Uint8Array): Track {
  const salvaged = bytes.length >= HOME_ADDRESS_BYTES ? salvageTrack(bytes) : undefined;
  if (!salvaged?.isWhole) throw new MediaError('a track is damaged');
  return salvaged.track;
}

function readHeader(image: Uint8Array): { type: PackType; slotBytes: number } {
  const kind = looksLike(image);
  if (kind === 'a compressed disk pack') {
    throw new MediaError(
      'it is a compressed (CCKD) pack, and only plain CKD images can be read; ' +
        'Hercules expands one with "dasdcopy -o CKD old new"',
    );
  }
  if (kind !== 'a disk pack') {
    const cause = kind ? `it looks like ${kind}` : `it does not begin with ${SIGNATURE}`;
    throw new MediaError(`not a CKD disk image: ${image.length === 0 ? 'it is empty' : cause}`);
  }
  if (image.length < HEADER_BYTES + HOME_ADDRESS_BYTES) {
    throw new MediaError('the CKD image is cut off before its first track');
  }

  const deviceType = image[Header.DeviceType];
  const type = (Object.keys(LAYOUT) as PackType[]).find((t) => LAYOUT[t].deviceType === deviceType);
  if (!type) {
    const model = OTHER_MODELS.find((each) => each.endsWith(hex(deviceType, 2)));
    throw new MediaError(
      `it is a pack for ${model ? `a ${model}` : 'an unknown drive'}; the drives here are the 2311 and 2314`,
    );
  }
  if (image[Header.FileSequence] !== 0) {
    throw new MediaError('it is one part of a pack that is split over several files');
  }
  const heads = viewOf(image).getUint32(Header.Heads, true);
  const slotBytes = viewOf(image).getUint32(Header.SlotBytes, true);
  if (heads !== GEOMETRY[type].heads || slotBytes < GEOMETRY[type].trackCapacity) {
    throw new MediaError(
      `its header is damaged: a ${type} does not have ${heads} tracks of ${slotBytes} bytes to a cylinder`,
    );
  }
  return { type, slotBytes };
}

function isEmptyTrack(slot: Uint8Array, cylinder: number, head: number): boolean {
  return encodeTrack(emptyTrack(cylinder, head)).every((byte, i) => byte === slot[i]);
}

export function* readCkdImageInSteps(image: Uint8Array): Steps<CkdImage> {
  const { type, slotBytes } = readHeader(image);
  const cylinderBytes = slotBytes * GEOMETRY[type].heads;
  const pack = new Pack(type, Math.ceil((image.length - HEADER_BYTES) / cylinderBytes));
  const damaged: string[] = [];
  for (let cylinder = 0; cylinder < pack.cylinders; cylinder++) {
    for (let head = 0; head < pack.heads; head++) {
      const offset = HEADER_BYTES + cylinder * cylinderBytes + head * slotBytes;
      const slot = image.subarray(offset, offset + slotBytes);
      if (slot.length < HOME_ADDRESS_BYTES || isEmptyTrack(slot, cylinder, head)) continue;
      const { track, isWhole } = salvageTrack(slot);
      pack.setTrack(cylinder, head, track);
      if (!isWhole) damaged.push(`cylinder ${cylinder} head ${head}, offset ${offset}`);
    }
    yield (cylinder + 1) / pack.cylinders;
  }

  const warnings: string[] = [];
  if ((image.length - HEADER_BYTES) % cylinderBytes !== 0) {
    warnings.push(
      `the image is cut off at offset ${image.length}; the rest of cylinder ${pack.cylinders - 1} is taken as empty`,
    );
  }
  if (damaged.length > 0) {
    warnings.push(
      `only the whole records are kept of ${counted(damaged.length, 'damaged track')}, from ${damaged[0]}`,
    );
  }
  return { pack, warnings };
}

export function readCkdImage(image: Uint8Array): CkdImage {
  return finish(readCkdImageInSteps(image));
}

export function writeCkdImage(pack: Pack): Uint8Array {
  const { deviceType, slotBytes } = LAYOUT[pack.type];
  const image = new Uint8Array(HEADER_BYTES + pack.cylinders * pack.heads * slotBytes);
  image.set(new TextEncoder().encode(SIGNATURE));
  viewOf(image).setUint32(Header.Heads, pack.heads, true);
  viewOf(image).setUint32(Header.SlotBytes, slotBytes, true);
  image[Header.DeviceType] = deviceType;
  for (let cylinder = 0; cylinder < pack.cylinders; cylinder++) {
    for (let head = 0; head < pack.heads; head++) {
      const track = encodeTrack(pack.track(cylinder, head));
      if (track.length > slotBytes) {
        throw new MediaError(
          `cylinder ${cylinder} head ${head} holds more than a ${pack.type} track can`,
        );
      }
      image.set(track, HEADER_BYTES + (cylinder * pack.heads + head) * slotBytes);
    }
  }
  return image;
}
