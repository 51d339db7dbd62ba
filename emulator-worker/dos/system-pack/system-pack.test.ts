import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../../../shared/ebcdic';
import { readCkdImage, writeCkdImage } from '../../media/ckd-image';
import { Pack } from '../../media/pack';
import { newSystemPack, TestOperator } from '../../operator/testing/test-operator';
import { Nucleus } from '../control-blocks/nucleus';
import { linked, SAY_HELLO } from '../job-control/testing/decks';
import { TRACK_DATA_LENGTH } from '../libraries/directory';
import { LEAVE_TRANSIENT } from '../services/phases';
import { SYSTEM_LEVEL_TRACK } from './layout';
import { macroBooks, transient } from './member';
import { SYSTEM_MEMBERS } from './members';
import { generateSystemPack, isSystemPack, refreshSystemPack } from './system-pack';

const macro = (name: string, text: string) =>
  `         MACRO\n         ${name}\n         MVC   MSG,=CL16'${text}'\n         MEND`;

describe('the system pack', () => {
  it('has a nucleus that fits its track and the supervisor area', () => {
    expect(Nucleus.endOfImage).toBeLessThan(TRACK_DATA_LENGTH);
    expect(Nucleus.ltaCommon).toBeLessThan(Nucleus.backgroundSaveArea);
  });

  it('gives no name to two members or to two routines', () => {
    const members = SYSTEM_MEMBERS.map(({ library, name }) => `${library} ${name}`);
    expect(members.filter((name, index) => members.indexOf(name) !== index)).toEqual([]);
    const routines = [...new Set(SYSTEM_MEMBERS.flatMap((member) => member.routines ?? []))].map(
      ({ name }) => name,
    );
    expect(
      routines.filter((name, index) => name.length > 8 || routines.indexOf(name) !== index),
    ).toEqual([]);
  });

  it('loads after a round trip through a CKD file', () => {
    const { pack } = readCkdImage(writeCkdImage(newSystemPack()));
    expect(refreshSystemPack(pack)).toBe(false);
    expect(TestOperator.withDos({ systemPack: pack }).latest).toContain('0I20I DOS IPL COMPLETE');
  });

  it("keeps what the user catalogued when a later release replaces the system's members", () => {
    const retired = transient({ name: '$$BOLD', run: () => LEAVE_TRANSIENT });
    const earlier = generateSystemPack([
      retired,
      ...SYSTEM_MEMBERS,
      ...macroBooks({ 'greet.mac': macro('GREET', 'OLD SYSTEM') }),
    ]);
    TestOperator.withDos({ systemPack: earlier }).runDeck(`// JOB KEEP
// OPTION STDLABEL
// TLBL KEPT
${linked(SAY_HELLO, 'CATAL', ' PHASE MINE,*\n')}// EXEC MAINT
 CATALS A.SIGN
${macro('SIGN', 'MY OWN')}
/*
/&`);

    const books = {
      'greet.mac': macro('GREET', 'NEW SYSTEM'),
      'sign.mac': macro('SIGN', 'NOT MINE'),
    };
    expect(refreshSystemPack(earlier, [...macroBooks(books), ...SYSTEM_MEMBERS])).toBe(true);

    const body = `         GREET\n         BAL   11,SAY\n         SIGN\n${SAY_HELLO}`;
    const operator = TestOperator.withDos({ systemPack: earlier });
    operator.runDeck(`// JOB USE\n// EXEC MINE\n${linked(body)}// EXEC\n// EXEC $$BOLD`);
    expect(operator.latest.slice(2)).toEqual([
      'BG HELLO',
      'BG NEW SYSTEM',
      'BG MY OWN',
      'BG // EXEC $$BOLD',
      'BG 1C33A  PROGRAM NOT FOUND.',
      'BG',
    ]);
    expect(earlier.track(1, 0).records[1].key).toEqual(toEbcdic('KEPT', 8));
  });

  it('leaves alone a pack of a later format, and one that is not its own', () => {
    const later = newSystemPack();
    later.formatTrack(SYSTEM_LEVEL_TRACK.cylinder, SYSTEM_LEVEL_TRACK.head, [
      { data: toEbcdic('TEN52 DOS FORMAT 002 00000000') },
    ]);
    const { revision } = later;
    expect(() => refreshSystemPack(later)).toThrow('later release');
    expect(later.revision).toBe(revision);

    const other = new Pack('2311');
    expect([isSystemPack(other), refreshSystemPack(other), other.revision]).toEqual([
      false,
      false,
      0,
    ]);
  });
});
