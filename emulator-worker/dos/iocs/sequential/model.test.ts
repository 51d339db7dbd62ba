import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GEOMETRY } from '../../../../shared/disk-geometry';
import { dtf, operatorWith, trialsOn } from '../testing/disk-jobs';
import { MacroDriver } from '../testing/macro-driver';

const FORMATS = ['FIXUNB', 'FIXBLK', 'VARUNB', 'VARBLK', 'SPNUNB', 'SPNBLK', 'UNDEF'];

const trials = fc.record({
  size: fc.integer({ min: 150, max: 620 }),
  blocking: fc.integer({ min: 1, max: 3 }),
  twoAreas: fc.boolean(),
  workArea: fc.boolean(),
  verify: fc.boolean(),
  isSplit: fc.boolean(),
  records: fc.array(
    fc.record({ share: fc.integer({ min: 1, max: 100 }), isUpdated: fc.boolean() }),
    { minLength: 30, maxLength: 40 },
  ),
});

function pattern(length: number, seed: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => seed * 7 + index);
}

describe('a sequential file behaves as a list of records', () => {
  it.each(FORMATS)('%s', (format) => {
    const isSpanned = format.startsWith('SPN');
    const prefix = format.startsWith('VAR') ? 4 : 0;
    const { type, parameters } = trialsOn(FORMATS.indexOf(format), 1);
    fc.assert(
      fc.property(trials, ({ size, blocking, twoAreas, verify, isSplit, ...trial }) => {
        const workArea = trial.workArea || isSpanned;
        const perBlock = format.endsWith('BLK') ? blocking : 1;
        const blockSize = (size + prefix) * perBlock + prefix;
        const lengthOf = (share: number): number =>
          format.startsWith('FIX')
            ? size
            : Math.ceil(((isSpanned ? 2 * size : size) * share) / 100);
        const model = trial.records.map(({ share }, index) => pattern(lengthOf(share), index));

        const common = {
          RECFORM: format,
          RECSIZE: format.startsWith('FIX') ? size : prefix ? '' : '(3)',
          IOAREA1: 'AREA1',
          IOAREA2: twoAreas ? 'AREA2' : '',
          VERIFY: verify ? 'YES' : '',
          ...(workArea ? { WORKA: 'YES' } : { IOREG: '(2)' }),
        };
        const output = { TYPEFLE: 'OUTPUT', BLKSIZE: blockSize + 8, VARBLD: prefix ? '(4)' : '' };
        const input = { BLKSIZE: blockSize, EOFADDR: 'EXIT1', UPDATE: 'YES' };
        // One track at the end of a cylinder, another, and the rest on a second pack.
        const { heads } = GEOMETRY[type];
        const rest = isSplit ? `8,2,${3 * heads + 2},60,3` : `1,2,${4 * heads - 2},60`;
        const extents = [
          `// EXTENT SYS004,WORK01,1,0,${3 * heads - 1},1`,
          `// EXTENT SYS004,WORK01,1,1,${2 * heads},1`,
          `// EXTENT SYS005,WORK02,${rest}`,
        ];
        const area = workArea ? ',WORK' : '';
        const program = new MacroDriver({
          operator: operatorWith(type),
          macros: [
            ...['FILE', 'CHANGE', 'CHECK'].flatMap((name) => [
              ...[`OPEN ${name}`, `CLOSE ${name}`, `GET ${name}${area}`, `PUT ${name}${area}`],
            ]),
            'TRUNC FILE',
          ],
          data: [
            dtf('FILE', 'DTFSD', { ...common, ...output }),
            dtf('CHANGE', 'DTFSD', { ...common, ...input }),
            dtf('CHECK', 'DTFSD', { ...common, ...input, UPDATE: '' }),
          ],
          control: [
            ...["// DLBL FILE,'MODEL'", ...extents, "// DLBL CHANGE,'MODEL'", ...extents],
            ...["// DLBL CHECK,'MODEL'", '// EXTENT SYS004', '// EXTENT SYS005'],
          ],
        });
        const place = () => (workArea ? program.addressOf('WORK') : program.register(2));
        const expectNext = (name: string, record: Uint8Array): void => {
          expect(program.run(`GET ${name}${area}`).exit).toBe(0);
          const [high, low] = program.read(place(), 2);
          const given = prefix ? ((high << 8) | low) - prefix : program.register(3);
          expect(program.read(place() + prefix, common.RECSIZE === size ? size : given)).toEqual(
            record,
          );
        };

        program.run('OPEN FILE');
        for (const record of model) {
          const length = prefix + record.length;
          if (prefix && !workArea && length > program.register(4)) program.run('TRUNC FILE');
          program.write(place(), [length >> 8, length & 0xff, 0, 0].slice(0, prefix));
          program
            .write(place() + prefix, record)
            .setRegister(3, length)
            .run(`PUT FILE${area}`);
        }
        program.run('CLOSE FILE').run('OPEN CHANGE');
        for (const [index, { isUpdated }] of trial.records.entries()) {
          expectNext('CHANGE', model[index]);
          if (!isUpdated) continue;
          model[index] = pattern(model[index].length, index + 100);
          program.write(place() + prefix, model[index]).run(`PUT CHANGE${area}`);
        }
        program.run('CLOSE CHANGE').run('OPEN CHECK');
        for (const record of model) expectNext('CHECK', record);
        expect(program.run(`GET CHECK${area}`).exit).toBe(1);
        expect(program.messages).toEqual([]);
      }),
      parameters,
    );
  });
});
