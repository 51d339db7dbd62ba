/** IBMDKDR, the report of how storage is used, and IBMDKDD, the partition in hexadecimal. */
import { hex } from '../../../../../shared/format';
import { Comreg } from '../../../control-blocks/comreg';
import { loadedModules, nameOf, type Transient } from '../../resident/loader';
import { freeAreas } from '../../resident/storage';
import { type Dump, printArea, printHeading, printParagraph } from './dump-file';

const NAME_WIDTH = 36;

function areaLine(name: string, start: number, end: number): string {
  const limits = `${hex(start, 6)} TO ${hex(end - 1, 6)}`;
  return `${name.padEnd(NAME_WIDTH)}${limits}${String(end - start).padStart(9)} BYTES`;
}

export const STORAGE_REPORT: Transient<Dump> = {
  name: 'IBMDKDR',
  *run(rt, dump) {
    const { tca, dsa, task } = rt;
    const { origin, size } = task.partition;
    const modules = loadedModules(rt).reverse();
    const freed = freeAreas(rt);
    const unused = freed.reduce((sum, { length }) => sum + length, tca.endOfStack - dsa.nab);
    yield* printHeading(rt, dump, 'STORAGE REPORT');
    yield* printParagraph(
      rt,
      dump,
      areaLine('PROGRAM', origin, tca.origin),
      areaLine('TCA', tca.origin, tca.dummyDsa),
      areaLine('LIFO STORAGE', tca.dummyDsa, dsa.nab),
      areaLine('UNUSED', dsa.nab, tca.endOfStack),
      areaLine('NON-LIFO STORAGE', tca.endOfStack, tca.top),
      ...modules.map((module) => {
        const name = `   ${nameOf(module)}, USE COUNT ${module.useCount}`;
        return areaLine(name, module.origin, module.origin + module.length);
      }),
      ...freed.map((area) => areaLine('   FREED', area.origin, area.origin + area.length)),
      `${size - unused} BYTES OF ${size} ARE IN USE`,
    );
  },
};

export const HEXADECIMAL_DUMP: Transient<Dump> = {
  name: 'IBMDKDD',
  *run(rt, dump) {
    const { tca, task } = rt;
    const { origin } = task.partition;
    yield* printHeading(rt, dump, 'HEXADECIMAL DUMP');
    yield* printParagraph(rt, dump, `TCA ${hex(tca.origin, 6)}   DSA ${hex(tca.currentDsa, 6)}`);
    yield* printArea(rt, dump, 'COMMUNICATION REGION', task.comreg.origin, Comreg.length);
    yield* printArea(rt, dump, 'PROGRAM', origin, tca.origin - origin);
    yield* printArea(rt, dump, 'TCA AND LIFO STORAGE', tca.origin, rt.dsa.nab - tca.origin);
    yield* printArea(rt, dump, 'NON-LIFO STORAGE', tca.endOfStack, tca.top - tca.endOfStack);
  },
};
