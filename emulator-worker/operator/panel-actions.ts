/** The keys and switches of the system control panel, other than LOAD. */
import { hex } from '../../shared/format';
import type { PanelAction } from '../../shared/protocol/actions';
import { PSW_LENGTH } from '../../shared/psw';
import type { Machine } from '../machine/machine';
import { OperatorError } from './operator-error';

type Action = Exclude<PanelAction, { kind: 'load' }>;

/** The machine-check interruption code for instruction-processing damage. */
const PROCESSING_DAMAGE = 1n << 62n;

function alter(
  { cpu, storage }: Machine,
  action: Extract<Action, { kind: `alter-${string}` }>,
): void {
  if (!cpu.stopped)
    throw new OperatorError('Press STOP first: nothing can be altered while the CPU runs.');

  if (action.kind === 'alter-storage') {
    if (!storage.contains(action.address, action.bytes.length)) {
      throw new OperatorError(`Storage ends at ${hex(storage.size - 1, 6)}.`);
    }
    storage.write(action.address, action.bytes);
  } else if (action.kind === 'alter-register') {
    if (!(action.register in cpu.gpr))
      throw new OperatorError('The general registers are 0 to 15.');
    cpu.gpr[action.register] = action.value;
  } else {
    const psw = new DataView(new ArrayBuffer(PSW_LENGTH));
    action.psw.forEach((word, index) => psw.setUint32(index * 4, word));
    cpu.setPsw(new Uint8Array(psw.buffer));
  }
}

export function performAtPanel(machine: Machine, action: Action): void {
  switch (action.kind) {
    case 'start':
      return machine.start();
    case 'stop':
      return machine.stop();
    case 'step':
      return machine.step();
    case 'system-reset':
      return machine.systemReset();
    case 'interrupt':
      return machine.pressInterrupt();
    case 'machine-check':
      return machine.cpu.requestMachineCheck(PROCESSING_DAMAGE);
    default:
      return alter(machine, action);
  }
}
