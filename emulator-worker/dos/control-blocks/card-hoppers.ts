/** Which hopper of a 2560 or 5425 a job reads from. It is the last ASSGN's H1 or H2, kept in the PUB. */
import { DeviceType } from './device-types';
import type { Pub } from './io-blocks';

export const SECONDARY_HOPPER_MODE = 0x01;

export function hasTwoHoppers(pub: Pub | undefined): boolean {
  return pub?.deviceType === DeviceType['2560'] || pub?.deviceType === DeviceType['5425'];
}
