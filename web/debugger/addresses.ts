import { emulator } from '../emulator';
import { placeOf } from './entries';
import { subjectNow } from './subject';
import { setupNow } from './workbench/bench-store';

/** The address that an entry stands for. Rejects, saying why, if it stands for none. */
export async function addressOf(entry: string): Promise<number> {
  const place = placeOf(entry);
  if (typeof place === 'number') return place;
  const [, name = place, offset = 0] = /^(\w[\w$#@]*)([+-]\d+)$/.exec(place) ?? [];
  const symbols =
    subjectNow() === 'room'
      ? await emulator.findSymbols(name)
      : (await emulator.benchCheck(setupNow())).symbols;
  const symbol = symbols.find((each) => each.name === name);
  if (symbol) return symbol.address + Number(offset);
  if (/^[0-9A-F]{1,6}$/.test(place)) return parseInt(place, 16);
  throw new Error(`No program in storage has a symbol ${name}.`);
}
