import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GEOMETRY, recordSpace } from '../../../../shared/disk-geometry';
import { toEbcdic } from '../../../../shared/ebcdic';
import { decimal } from '../../../../shared/format';
import { dtf, operatorWith, trialsOn } from '../testing/disk-jobs';
import { MacroDriver } from '../testing/macro-driver';
import { DirectError } from './table';

const TRACKS = 4;
const KEY_LENGTH = 3;
const USES = ['READ FILE,ID', 'READ FILE,KEY', 'WRITE FILE,ID', 'WRITE FILE,KEY'];
const MACROS = [...USES, 'WRITE FILE,AFTER', 'WRITE FILE,RZERO'];

const trials = fc.record({
  size: fc.integer({ min: 400, max: 1900 }),
  verify: fc.boolean(),
  steps: fc.array(
    fc.record({
      macro: fc.constantFrom(...MACROS, ...USES, ...Array(8).fill('WRITE FILE,AFTER')),
      track: fc.nat(TRACKS),
      record: fc.integer({ min: 1, max: 4 }),
      key: fc.nat(4),
      share: fc.integer({ min: 1, max: 100 }),
    }),
    { minLength: 120, maxLength: 120 },
  ),
});

describe('a direct file behaves as a list of tracks, each a list of records', () => {
  it.each([
    ['FIXUNB', 'HEX'],
    ['UNDEF', 'DEC'],
  ])('%s, RELTYPE=%s', (format, form) => {
    const { type, parameters } = trialsOn(form === 'HEX' ? 0 : 3, 2);
    fc.assert(
      fc.property(trials, ({ size, verify, steps }) => {
        const { heads, trackCapacity } = GEOMETRY[type];
        const program = new MacroDriver({
          operator: operatorWith(type),
          macros: ['OPEN FILE', ...MACROS.map((macro) => `${macro}; WAITF FILE`)],
          data: [
            dtf('FILE', 'DTFDA', {
              ...{ TYPEFLE: 'OUTPUT', RECFORM: format, RELTYPE: form, DSKXTNT: 3, AFTER: 'YES' },
              ...{ BLKSIZE: 8 + KEY_LENGTH + size, KEYLEN: KEY_LENGTH, IOAREA1: 'AREA1' },
              ...{ SEEKADR: 'SEEK', ERRBYTE: 'ERRS', KEYARG: 'KEY', VERIFY: verify ? 'YES' : '' },
              ...{ READID: 'YES', READKEY: 'YES', WRITEID: 'YES', WRITEKY: 'YES' },
              RECSIZE: format === 'UNDEF' ? '(3)' : '',
            }),
          ],
          control: [
            "// DLBL FILE,'MODEL',,DA",
            `// EXTENT SYS004,WORK01,1,0,${5 * heads - 1},2`,
            `// EXTENT SYS004,WORK01,1,1,${2 * heads},1`,
            `// EXTENT SYS005,WORK02,1,2,${2 * heads},1`,
          ],
        }).run('OPEN FILE');
        const model = Array.from(
          { length: TRACKS },
          () => [] as { key: number; data: Uint8Array }[],
        );

        for (const [index, { macro, track, record, key, share }] of steps.entries()) {
          const records = model[track] ?? [];
          const byKey = records.find((each) => each.key === key);
          // A search starts wherever the pack has turned to, so a key is only ever on a track once.
          if (byKey && byKey !== records[record - 1] && macro === 'WRITE FILE,ID') continue;
          if (byKey && macro.endsWith('AFTER')) continue;
          const old = macro.endsWith('KEY') ? byKey : records[record - 1];
          const fresh = format === 'UNDEF' ? Math.ceil((size * share) / 100) : size;
          const length = old && !macro.endsWith('AFTER') ? old.data.length : fresh;
          const data = Uint8Array.from({ length }, (_, at) => index + at);
          const address = toEbcdic(decimal(track, 8) + decimal(record, 2));
          program.write('SEEK', form === 'DEC' ? address : [0, 0, track, record]);
          program.write('KEY', [0, 0, key]).write('AREA1', [0, 0, key, ...data], 8);
          program.setRegister(3, length).run(`${macro}; WAITF FILE`);

          let errors = 0;
          if (track === TRACKS) {
            errors = DirectError.OutsideExtents;
          } else if (macro.endsWith('RZERO')) {
            records.length = 0;
          } else if (macro.endsWith('AFTER')) {
            const used = records.map((each) =>
              recordSpace(type, KEY_LENGTH, each.data.length, false),
            );
            const needed = used.reduce(
              (a, b) => a + b,
              recordSpace(type, KEY_LENGTH, length, true),
            );
            if (needed > trackCapacity) errors = DirectError.NoRoom;
            else records.push({ key, data });
          } else if (!old) {
            errors = DirectError.NoRecordFound;
          } else if (macro.startsWith('WRITE')) {
            Object.assign(old, { key, data });
          } else {
            const read = program.read('AREA1', KEY_LENGTH + program.register(3), 8);
            expect(read).toEqual(Uint8Array.of(0, 0, old.key, ...old.data));
          }
          expect([macro, ...program.read('ERRS', 2)]).toEqual([macro, errors >> 8, errors & 0xff]);
        }
        expect(program.messages).toEqual([]);
      }),
      parameters,
    );
  });
});
