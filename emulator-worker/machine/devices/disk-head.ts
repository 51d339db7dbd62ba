/**
 * Where on a turning pack the selected head is, and when each field comes under it. The manuals
 * call this orientation. Every pack passes its index point at each multiple of the revolution time.
 */
import { DiskSense1 } from '../../../shared/sense';
import { type DiskRecord, type Pack, recordSpace, type Track, trackSpace } from '../../media/pack';
import { revolutionTime } from './disk-mechanics';

/** Of a 2311 or 2314. */
export const REVOLUTION_TIME = revolutionTime('2314');

/** For reckoning sectors: the bytes before record 1, and those of a sector. */
const SECTORS_OF_3330 = { lead: 237, length: 105 };
const SECTORS_OF_3340 = { lead: 353, length: 140 };

/** Places and lengths along the track, in bytes. */
const HOME_ADDRESS_END = 100;
const RECORD_0_START = 200;
const COUNT_AREA = 20;
const GAP_BEFORE_DATA = 30;
const LAST_GAP = 60;

/** A search that meets the index point this often has seen the whole track. */
const INDEX_PASSES = 2;

const BEFORE_RECORDS = -1;

export type Field = 'home-address' | 'count' | 'key' | 'data';

/** What to do at the index point: go round again, take the next head, or fail for the file mask. */
export type AtIndex = 'stay' | 'switch' | 'forbidden';

/** Those of its methods that look for something give the bits of sense byte 1, or 0 on finding it. */
export class DiskHead {
  cylinder = 0;
  head = 0;
  track: Track;

  /** The field that has just gone by, or undefined with no orientation. */
  passed: Field | undefined;
  recordIndex = BEFORE_RECORDS;

  private recordStart = RECORD_0_START;
  private indexTime = 0;
  private indexPasses = 0;
  private beganMidTrack = false;
  private readonly revolution: number;
  private readonly byteTime: number;

  constructor(readonly pack: Pack) {
    this.track = pack.track(0, 0);
    this.revolution = revolutionTime(pack.type);
    this.byteTime = this.revolution / (RECORD_0_START + trackSpace(pack.type) + LAST_GAP);
  }

  get record(): DiskRecord {
    return this.track.records[this.recordIndex];
  }

  /** When the end of the field just passed is under the head. */
  get time(): number {
    return this.indexTime + Math.round(this.place * this.byteTime);
  }

  /** The sector to set in order to come upon the record that last went by. */
  get sector(): number {
    if (this.recordIndex < 1) return 0;
    const { type, geometry } = this.pack;
    const { lead, length } = geometry.drive === '3340' ? SECTORS_OF_3340 : SECTORS_OF_3330;
    const before = this.track.records
      .slice(1, this.recordIndex)
      .reduce((sum, { key, data }) => sum + recordSpace(type, key.length, data.length, false), 0);
    return Math.min(Math.floor((lead + before) / length), geometry.sectors - 1);
  }

  timeUntilSector(sector: number, now: number): number {
    const sinceIndex = Math.floor((sector * this.revolution) / this.pack.geometry.sectors);
    return (sinceIndex - (now % this.revolution) + this.revolution) % this.revolution;
  }

  seek(cylinder: number, head: number): void {
    this.cylinder = cylinder;
    this.head = head;
    this.recordIndex = BEFORE_RECORDS;
    this.loseOrientation();
  }

  loseOrientation(): void {
    this.passed = undefined;
    this.forgetIndexPasses();
  }

  forgetIndexPasses(): void {
    this.indexPasses = 0;
    this.beganMidTrack = false;
  }

  /** What follows a search must not depend on where the pack happened to be when it began. */
  noteSearchSatisfied(): void {
    if (this.beganMidTrack) this.forgetIndexPasses();
  }

  /** Picks up the track wherever it happens to be at `now`. */
  orientAt(now: number): void {
    this.beganMidTrack = true;
    this.indexTime = now - (now % this.revolution);
    this.beginTrack();
    const place = (now - this.indexTime) / this.byteTime;
    while (this.recordIndex + 1 < this.track.records.length && this.nextRecordStart < place) {
      this.stepToNextCount();
      this.passed = 'data';
    }
  }

  /** Waits for the index point. */
  orientAfter(now: number): void {
    this.indexTime = Math.ceil(now / this.revolution) * this.revolution;
    this.beginTrack();
  }

  findHomeAddress(now: number, atIndex: AtIndex): number {
    if (this.passed) return this.passIndex(atIndex);
    this.orientAfter(now);
    return atIndex === 'stay' ? 0 : this.switchHead(atIndex);
  }

  /** Record 0 has no address marker, so only some commands see it. */
  findCount(atIndex: AtIndex, seesRecord0: boolean): number {
    for (;;) {
      if (this.recordIndex + 1 < this.track.records.length) {
        this.stepToNextCount();
        if (seesRecord0 || this.recordIndex > 0) return 0;
      } else {
        const failure = this.passIndex(atIndex);
        if (failure) return failure;
      }
    }
  }

  /** Puts a new track on the pack. The records up to the head must be those of the old one. */
  rewrite(track: Track): void {
    this.track = track;
    this.pack.setTrack(this.cylinder, this.head, track);
  }

  stepToNextCount(): void {
    this.recordStart = this.nextRecordStart;
    this.recordIndex++;
    this.passed = 'count';
  }

  private get nextRecordStart(): number {
    if (this.recordIndex === BEFORE_RECORDS) return RECORD_0_START;
    const { key, data } = this.record;
    return this.recordStart + recordSpace(this.pack.type, key.length, data.length, false);
  }

  private get place(): number {
    if (this.recordIndex === BEFORE_RECORDS) return HOME_ADDRESS_END;
    const countEnd = this.recordStart + COUNT_AREA;
    if (this.passed === 'count') return countEnd;
    const { key, data } = this.record;
    const keyEnd = countEnd + recordSpace(this.pack.type, key.length, 0, true);
    return this.passed === 'key' ? keyEnd : keyEnd + GAP_BEFORE_DATA + data.length;
  }

  private passIndex(atIndex: AtIndex): number {
    this.indexTime += this.revolution;
    this.beginTrack();
    if (atIndex !== 'stay') return this.switchHead(atIndex);
    return ++this.indexPasses >= INDEX_PASSES ? DiskSense1.NoRecordFound : 0;
  }

  private switchHead(atIndex: AtIndex): number {
    if (atIndex === 'forbidden') return DiskSense1.FileProtected;
    if (!this.pack.hasTrack(this.cylinder, this.head + 1)) return DiskSense1.EndOfCylinder;
    this.head++;
    this.indexPasses = 0;
    this.beginTrack();
    return 0;
  }

  private beginTrack(): void {
    this.track = this.pack.track(this.cylinder, this.head);
    this.recordIndex = BEFORE_RECORDS;
    this.passed = 'home-address';
  }
}
