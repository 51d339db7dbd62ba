/** The keys of the console typewriter. */
import { hasEbcdicCode } from '../../shared/ebcdic';
import type { ConsoleAction } from '../../shared/protocol/actions';
import type { MachineRoom } from './machine-room';
import { OperatorError } from './operator-error';

function whyLocked(room: MachineRoom): string {
  if (room.machine.state === 'stopped') return 'The CPU is stopped: press START, or LOAD.';
  if (room.machine.state === 'disabled-wait' || room.machine.loadFailed)
    return 'No system is running: press LOAD.';
  if (room.console?.isActive || room.console?.requestPending) return 'Wait for the PROCEED light.';
  return 'Press REQUEST, and wait for the PROCEED light.';
}

/** Editors and phones put in typographic quotes unasked. */
function keysFor(text: string): string {
  const keys = text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
  const missing = [...keys].find((character) => !hasEbcdicCode(character));
  if (missing) throw new OperatorError(`The keyboard has no key for "${missing}".`);
  return keys;
}

export function performAtConsole(room: MachineRoom, action: ConsoleAction): void {
  const typewriter = room.console;
  if (!typewriter) throw new OperatorError('This machine has no console typewriter.');
  if (action.kind === 'request') return typewriter.pressRequest();
  if (!typewriter.proceed) throw new OperatorError(`The keyboard is locked. ${whyLocked(room)}`);

  if (action.kind === 'type') typewriter.type(keysFor(action.text));
  else if (action.kind === 'backspace') typewriter.backspace();
  else if (action.kind === 'cancel') typewriter.pressCancel();
  else typewriter.pressEnd();
}
