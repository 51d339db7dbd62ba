import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeTrack, encodeTrack, readCkdImage, writeCkdImage } from './ckd-image';
import { emptyTrack, Pack, recordsPerTrack } from './pack';
import { addFileLabel, initialisePack, listVtoc, packSerial } from './vtoc';

const record = (length: number) => ({ data: new Uint8Array(length).fill(0xc1) });
const cylinders = (first: number, last: number) => ({
  first: { cylinder: first, head: 0 },
  last: { cylinder: last, head: 9 },
});

describe('a pack', () => {
  it.each([
    ['2311', 0, 3625, 1],
    ['2311', 0, 3626, 0],
    ['2311', 0, 1740, 2],
    ['2311', 0, 1741, 1],
    ['2311', 0, 80, 25],
    ['2311', 44, 96, 16],
    ['2314', 0, 7294, 1],
    ['2314', 0, 3520, 2],
    ['2314', 0, 3521, 1],
    ['2314', 0, 80, 40],
    ['2314', 44, 96, 25],
  ] as const)('%s, key %i, data %i: %i to a track', (type, keyLength, dataLength, count) => {
    expect(recordsPerTrack(type, keyLength, dataLength)).toBe(count);
    const one = { ...record(dataLength), key: new Uint8Array(keyLength) };
    new Pack(type).formatTrack(0, 0, new Array(count).fill(one));
    expect(() => new Pack(type).formatTrack(0, 0, new Array(count + 1).fill(one))).toThrow('fit');
  });

  it('is apart from its copy, and knows which tracks changed', () => {
    const pack = new Pack('2314');
    pack.formatTrack(5, 1, [record(8)]);
    const copy = pack.copy();
    pack.formatTrack(2, 3, [record(8)]);
    expect(copy.track(2, 3)).toEqual(emptyTrack(2, 3));
    expect(copy.track(5, 1).records).toHaveLength(2);
    expect(pack.changedSince(copy.revision)).toEqual([{ cylinder: 2, head: 3 }]);
    expect(() => pack.track(203, 0)).toThrow('no cylinder 203');
  });
});

describe('a CKD image', () => {
  it('reads back as it was written', () => {
    const anyRecord = fc.record({ key: fc.uint8Array(), data: fc.uint8Array({ maxLength: 200 }) });
    const anyTrack = fc.tuple(
      fc.nat(1),
      fc.nat(9),
      fc.array(anyRecord, { minLength: 1, maxLength: 8 }),
    );
    const anyType = fc.constantFrom('2311' as const, '2314' as const);
    const property = fc.property(anyType, fc.array(anyTrack), (type, tracks) => {
      const pack = new Pack(type, 2);
      for (const track of tracks) pack.formatTrack(...track);
      const read = readCkdImage(writeCkdImage(pack));
      expect(read).toMatchObject({ pack: { type, cylinders: 2 }, warnings: [] });
      expect(read.pack.changedSince(0)).toEqual(pack.changedSince(0));
      for (const [cylinder, head] of tracks) {
        const track = pack.track(cylinder, head);
        expect(read.pack.track(cylinder, head)).toEqual(track);
        expect(decodeTrack(encodeTrack(track))).toEqual(track);
      }
    });
    fc.assert(property, { seed: 2314, numRuns: 40 });
  });

  it('keeps the whole records of one that is cut off', () => {
    const pack = new Pack('2311', 2);
    pack.formatTrack(0, 0, [record(100), record(100)]);
    const read = readCkdImage(writeCkdImage(pack).slice(0, 700));
    expect(read.pack.track(0, 0).records).toHaveLength(2);
    expect(read.warnings[0]).toContain('cut off at offset 700');
  });

  it.each([
    ['compressed (CCKD)', 4, 0x43],
    ['for a 3350', 16, 0x50],
    ['header is damaged', 8, 0],
    ['split over several files', 17, 1],
    ['not a CKD disk image', 0, 0],
  ])('refuses one with "%s"', (reason, offset, byte) => {
    const image = writeCkdImage(new Pack('2311', 1));
    image[offset] = byte;
    expect(() => readCkdImage(image)).toThrow(reason);
  });
});

describe('the VTOC', () => {
  it('lists the files that were added', () => {
    const pack = new Pack('2311');
    expect([packSerial(pack), listVtoc(pack)]).toEqual([undefined, []]);
    initialisePack(pack, 'WORK01');
    const file = {
      name: 'PAYROLL',
      extents: [cylinders(1, 9), cylinders(20, 20)],
      created: { year: 75, day: 166 },
      expires: { year: 76, day: 300 },
    };
    addFileLabel(pack, file);
    expect([packSerial(pack), listVtoc(pack)]).toEqual(['WORK01', [file]]);
    expect(() => addFileLabel(pack, file)).toThrow('already has');
    expect(() => addFileLabel(pack, { name: 'B', extents: [cylinders(9, 10)] })).toThrow(
      'overlaps PAYROLL',
    );
    expect(() => addFileLabel(pack, { name: 'B', extents: [cylinders(0, 0)] })).toThrow(
      'overlaps the VTOC',
    );
  });

  it('fills up', () => {
    const pack = new Pack('2311');
    const track = { cylinder: 199, head: 0 };
    initialisePack(pack, 'WORK01', { vtoc: { first: track, last: track } });
    const add = (n: number) => addFileLabel(pack, { name: `F${n}`, extents: [cylinders(n, n)] });
    for (let n = 1; n <= 14; n++) add(n);
    expect(() => add(15)).toThrow('full');
  });
});
