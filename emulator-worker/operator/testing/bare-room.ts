import type { Reel } from '../../media/reel';
import { STANDARD_MACHINE, StandardAddress } from '../machine-description';
import { TestOperator } from './test-operator';

/** The standard machine with no packs, and a stand-alone program on drive 180 that is not yet loaded. */
export function bareRoom(program?: Reel): TestOperator {
  const operator = new TestOperator(STANDARD_MACHINE);
  if (program) operator.room.device(StandardAddress.FirstTapeDrive, 'tape').mount(program);
  return operator;
}
