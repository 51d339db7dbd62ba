/** Tells by its first record whether a reel, pack or deck is meant for the LOAD key. */
import { CCW_LENGTH, CcwFlag, commandClass, decodeCcw } from '../../shared/ccw';
import { PSW_LENGTH } from '../../shared/psw';
import { Pack } from '../media/pack';
import { Reel } from '../media/reel';

/** In the second byte of a PSW. */
const WAIT_BIT = 0x02;
const RESERVED_FLAGS = 0x07;

/** Text in the place of a CCW gives an address from here up, as a blank is X'40'. */
const LEAST_TEXT_ADDRESS = 0x400000;

/** LOAD reads a PSW and two CCWs, and chains to the first of those. */
function isIplRecord(record: Uint8Array | undefined): boolean {
  if (!record || record.length < PSW_LENGTH + CCW_LENGTH) return false;
  const { command, address, flags, count } = decodeCcw(record, PSW_LENGTH);
  if (address >= LEAST_TEXT_ADDRESS) return false;
  const operation = commandClass(command);
  if (operation === 'transfer-in-channel') return address % CCW_LENGTH === 0;
  if (count === 0 || flags & RESERVED_FLAGS) return false;
  if (operation !== 'control') return operation === 'read';
  // A pack with no system has a record that does nothing, and then waits.
  return (flags & CcwFlag.ChainCommand) !== 0 || !(record[1] & WAIT_BIT);
}

export function isLoadable(medium: unknown): boolean {
  if (medium instanceof Reel) {
    const block = medium.at(0);
    return block?.kind === 'data' && isIplRecord(block.data);
  }
  if (medium instanceof Pack) return isIplRecord(medium.track(0, 0).records[1]?.data);
  return Array.isArray(medium) && isIplRecord(medium[0]);
}
