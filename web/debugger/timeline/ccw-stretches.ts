import { commandClass } from '../../../shared/ccw';
import type { ChainCcw } from '../../../shared/protocol/debugger-trace';
import type { Stretch } from './scale';

export interface CcwStretch extends Stretch {
  readonly label: string;
}

/** Divides an operation's time among its CCWs. A loop is one stretch, and a TIC takes no time. */
export function ccwStretches(ccws: readonly ChainCcw[], end: number): CcwStretch[] {
  const starts = ccws
    .filter(({ ccw, times }) => times > 0 && commandClass(ccw.command) !== 'transfer-in-channel')
    .flatMap(({ number, name, times, runs, firstTime }) => {
      const label = `${number} ${name}`;
      if (runs.length === times) return runs.map(({ time }) => ({ from: time, label }));
      return firstTime === undefined ? [] : { from: firstTime, label: `${label} ×${times}` };
    })
    .sort((a, b) => a.from - b.from);
  return starts.map((start, i) => ({ ...start, to: starts[i + 1]?.from ?? end }));
}
