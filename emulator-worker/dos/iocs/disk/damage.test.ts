/** Whatever a program does to its table, or another to its pack, the host goes on. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SECOND } from '../../../machine/clock';
import { fuzzing } from '../../../operator/testing/damage';
import { DISK, dtf, type Operands } from '../testing/disk-jobs';
import { IndexedDriver } from '../testing/indexed-driver';
import { MacroDriver } from '../testing/macro-driver';

function driver(macro: string, tables: Operands[], macros: string[]): MacroDriver {
  const names = ['FILE', 'USE'];
  return new MacroDriver({
    macros: [...new Set(macros)],
    data: tables.map((operands, index) => dtf(names[index], macro, operands)),
    control: names.flatMap((name) => [
      `// DLBL ${name},'VICTIM',0`,
      ...['1,0,100,1', '1,1,120,5'].map((extent) => `// EXTENT SYS004,WORK01,${extent}`),
    ]),
  }).setRegister(3, 2500);
}

const times = (count: number, macro: string): string[] => Array(count).fill(macro);

function sequential(): [MacroDriver, string[]] {
  const both = { RECFORM: 'SPNBLK', RECSIZE: '(3)', IOAREA1: 'AREA1', IOAREA2: 'AREA2' };
  const macros = ['OPEN FILE', ...times(4, 'PUT FILE,WORK'), 'CLOSE FILE', 'OPEN USE'];
  macros.push(...times(3, 'GET USE,WORK;PUT USE,WORK'), 'FEOVD USE', 'GET USE,WORK', 'CLOSE USE');
  const input = { ...both, BLKSIZE: 2000, UPDATE: 'YES', EOFADDR: 'EXIT1' };
  return [driver('DTFSD', [{ ...both, TYPEFLE: 'OUTPUT', BLKSIZE: 2008 }, input], macros), macros];
}

function work(): [MacroDriver, string[]] {
  const macros = ['OPEN FILE', ...times(3, 'WRITE FILE,SQ,WORK,(3);NOTE FILE;ST 1,SEEK')];
  macros.push(
    'POINTS FILE',
    'READ FILE,SQ,WORK,S;CHECK FILE',
    'POINTW FILE,SEEK',
    macros[1],
    'CLOSE FILE',
  );
  const table = { TYPEFLE: 'WORK', RECFORM: 'UNDEF', BLKSIZE: 3000, EOFADDR: 'EXIT1' };
  return [driver('DTFSD', [table], macros), macros];
}

function direct(): [MacroDriver, string[]] {
  const uses = [
    'WRITE FILE,RZERO',
    'WRITE FILE,AFTER',
    'READ FILE,KEY',
    'WRITE FILE,KEY',
    'READ FILE,ID',
  ];
  const macros = ['OPEN FILE', ...uses.map((use) => `${use};WAITF FILE`), 'CLOSE FILE'];
  const table = {
    ...{ TYPEFLE: 'OUTPUT', BLKSIZE: 100, IOAREA1: 'AREA1', SEEKADR: 'SEEK', ERRBYTE: 'ERRS' },
    ...{ AFTER: 'YES', KEYLEN: 2, KEYARG: 'KEY', IDLOC: 'IDLOC', DSKXTNT: 2, RELTYPE: 'HEX' },
  };
  return [driver('DTFDA', [table], macros), macros];
}

function indexed(): [MacroDriver, string[]] {
  const extents = ['4,1,40,2', '1,2,100,40', '2,3,60,1'].map((each) => `SYS004,WORK01,${each}`);
  const shape = { keyLength: 2, recordLength: 1500, blocking: 2, dtf: { CYLOFL: 18 }, extents };
  const file = new IndexedDriver(shape).loadAll([10, 20, 30, 40, 50]).run('OPEN USE');
  file.add(15);
  const macros = ['WRITE USE,NEWKEY;WAITF USE', 'READ USE,KEY;WAITF USE', 'SETL USE,GKEY'];
  macros.push(...times(6, 'GET USE,WORK2'), 'PUT USE,WORK2', 'CLOSE USE', 'OPEN USE', macros[0]);
  return [file.write('KEY', [0, 40]).write('WORK', [0, 0, 35]), [...macros, 'CLOSE USE']];
}

const value = fc.oneof(fc.constantFrom(0, 0xff, 0x80), fc.noBias(fc.nat(255)));
const changes = (count: number) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(9999)), value), { maxLength: count, size: 'max' });

/** In the key and the first bytes of data, on the tracks of the VTOC and of the files. */
function damagePack(program: MacroDriver, list: [number, number][]): void {
  const pack = program.operator.packOn(DISK);
  const tracks = pack.changedSince(0).filter(({ cylinder, head }) => cylinder > 0 || head < 2);
  for (const [place, byte] of list) {
    const { cylinder, head } = tracks[place % tracks.length];
    const track = pack.track(cylinder, head);
    const index = Math.floor(place / 7) % Math.min(track.records.length, 7);
    const data = track.records[index].data.slice();
    data[Math.floor(place / 53) % Math.min(data.length, 96)] = byte;
    const records = track.records.with(index, { ...track.records[index], data });
    pack.setTrack(cylinder, head, { ...track, records });
  }
}

describe('a disk file that is damaged in mid-use', () => {
  it.each([sequential, work, direct, indexed].map((start) => [start.name, start] as const))(
    'may cancel its job, and no more: %s',
    (_, start) => {
      const property = fc.property(
        fc.noBias(fc.nat(99)),
        changes(12),
        changes(12),
        (when, inTable, onPack) => {
          const [program, macros] = start();
          const { operator } = program;
          for (const [index, macro] of macros.entries()) {
            if (index === when % macros.length) {
              const table = index > 0 || start === indexed ? program.register(1) : program.table;
              const origin = Math.abs(table - program.table) < 2000 ? table : program.table;
              for (const [place, byte] of inTable)
                program.write(origin + 20 + (place % 440), [byte]);
              damagePack(program, onPack);
            }
            operator.briefly(() => program.run(macro));
            const limit = operator.room.now + 20 * SECOND;
            while (operator.room.now < limit && !operator.room.needsOperator)
              operator.room.run(limit);
            if (!operator.room.isKeyboardUnlocked) break;
          }
          operator.room.perform({ kind: 'stop' });
          expect(operator.room.machine.state).toBe('stopped');
        },
      );
      fc.assert(property, { ...fuzzing(2), endOnFailure: true });
    },
  );
});
