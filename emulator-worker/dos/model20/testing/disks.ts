/** Model 20 disk files on a 2311 of their own, at 195. */
import { Pack } from '../../../media/pack';
import { initialisePack } from '../../../media/vtoc';
import { TestOperator } from '../../../operator/testing/test-operator';

export const DRIVE = 0x195;

export function withPack(): TestOperator {
  const pack = new Pack('2311');
  initialisePack(pack, 'DPS001');
  return TestOperator.withDos({ iplStatements: ["add x'195',2311"] }).mount(DRIVE, pack);
}

/** Each extent is `type,sequence,first track,tracks`. */
export function labels(filename: string, code: string, ...extents: string[]): string[] {
  return [
    "// ASSGN SYS004,X'195'",
    `// DLBL ${filename},'PARTS',0,${code}`,
    ...extents.map((extent) => `// EXTENT SYS004,DPS001,${extent}`),
  ];
}
