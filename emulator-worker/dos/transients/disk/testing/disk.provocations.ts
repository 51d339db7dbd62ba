import type { Provocations } from '../../../../operator/testing/provocation';
import {
  diskJob,
  newPack,
  readJob,
  tracksJob,
  withFile,
  writeJob,
} from '../../../iocs/testing/disk-jobs';

function packWith(name: string, description = {}) {
  return [withFile(newPack('WORK01'), name, [100, 10], description)];
}

const WITH_LABELS = { dtf: { LABADDR: 'LABELS' }, data: ['LABELS LA 0,WORK', ' LBRET 1'] };

export const PROVOCATIONS: Provocations = {
  '4n08D'() {
    const operator = writeJob(WITH_LABELS);
    operator.packOn(0x191).formatTrack(5, 0, []);
    return readJob({ operator, ...WITH_LABELS });
  },
  '4n30D': () =>
    readJob({
      packs: packWith('PAYROLL'),
      dlbl: false,
      extents: [],
      control: [
        '// VOL SYS004,FILE',
        `// DLAB '${'PAYROLL'.padEnd(44)}1WORK01',`.padEnd(71) + 'C',
        "               0001,70001,71001,'DOS/360 VER 3'",
        "// XTENT 1,0,000005000,000005009,'WORK01',SYS004",
      ],
    }),
  '4n31D': () => readJob({ packs: packWith('PAYROLL', { volumeSequence: 2 }) }),
  '4n33A': () => writeJob({ packs: packWith('PAYROLL') }),
  '4n40A': () => tracksJob(2, { extents: ['SYS004,WORK01,1,0,100,1', 'SYS004,WORK01,1,1,100,2'] }),
  '4n41A': () => writeJob({ extents: ['SYS004,WORK01,1,0,10,20'] }),
  '4n42A': () => readJob({ packs: packWith('PAYROLL'), extents: ['SYS004,WORK01,1,0,105,10'] }),
  '4n44A': () => writeJob({ packs: packWith('LEDGER') }),
  '4947A': () =>
    diskJob('DTFSD', {
      dtf: { TYPEFLE: 'WORK', BLKSIZE: 80, EOFADDR: 'BEGIN' },
      extents: ['SYS004,WORK01,1,0,100,1', 'SYS005,WORK02,1,1,100,1'],
      code: [' OPEN FILE'],
    }),
  '4n50A': () => tracksJob(2, { extents: ['SYS004,WORK01,1,0,100,1'] }),
  '4n55A': () => writeJob({ packs: [newPack('OTHER')] }),
  '4n59A': () => writeJob({ extents: ['SYS004,WORK01,1,0,3999,2'] }),
  '4n66A': () => writeJob({ ...WITH_LABELS, extents: ['SYS004,WORK01,1,0,100,1'] }),
  '4n77A': () => PROVOCATIONS['4n50A']().type('more'),
  '4n99D': () => readJob({ packs: packWith('PAYROLL', { isSecured: true }) }),
};
