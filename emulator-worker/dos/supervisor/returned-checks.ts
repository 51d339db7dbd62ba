/** The failures of unit-record devices that a program may ask to deal with itself. */
import { POCKET_KINDS } from '../../../shared/protocol/unit-record';
import { PrinterSense0, Sense0 } from '../../../shared/sense';
import { asksFor, CcbOption } from '../control-blocks/ccb';
import { kindOf } from '../control-blocks/system-tables';
import type { IoRequest } from './channel-queue';

const CHECKS = Sense0.EquipmentCheck | Sense0.DataCheck;

/** Notes the failure in the CCB, if it is one of those. An equipment check is the graver. */
export function returnsCheck({ pub, ccb }: IoRequest, senseByte: number): boolean {
  const kind = kindOf(pub);
  if (kind !== 'printer' && !POCKET_KINDS.some((each) => each === kind)) return false;
  const checks =
    kind === 'optical-reader' ? ~(Sense0.CommandReject | Sense0.InterventionRequired) : CHECKS;
  if (!asksFor(ccb, CcbOption.ReturnDataCheck) || !(senseByte & checks)) return false;
  ccb.dataCheck = true;
  ccb.unrecoverableError = (senseByte & Sense0.EquipmentCheck) !== 0;
  ccb.channel9 = kind === 'printer' && (senseByte & PrinterSense0.Channel9) !== 0;
  return true;
}
