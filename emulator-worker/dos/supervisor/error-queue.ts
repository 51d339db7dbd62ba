/**
 * From a unit check to its recovery. The device is held and an entry takes its CSW and sense. What
 * only needs telling to the program is settled at once; the rest goes to the recovery task.
 */
import { CCW_LENGTH, CcwFlag, commandClass, TapeCommand } from '../../../shared/ccw';
import { type Csw, encodeCsw, UnitStatus } from '../../../shared/csw';
import {
  DisketteSense1,
  DiskSense1,
  PrinterSense0,
  Sense0,
  TapeSense1,
} from '../../../shared/sense';
import { CancelCode } from '../control-blocks/cancel-codes';
import { asksFor, Ccb, CcbOption } from '../control-blocks/ccb';
import { type ErrorEntry, ErrorStage, type Pub, SENSE_LENGTH } from '../control-blocks/io-blocks';
import { TaskKey } from '../control-blocks/pib';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { type IoRequest, promoteHeadQueue, requestsFor } from './channel-queue';
import { ccwAt, lastCcwOf, postRequest } from './excp';
import { returnsCheck } from './returned-checks';
import { activateSystemTask, postCancel } from './tasks';

export type ErrorKind = 'unit-check' | 'channel-check' | 'not-operational';

export function errorEntryOf(tables: SystemTables, pub: Pub): ErrorEntry | undefined {
  return tables.errorEntries.find(
    (entry) => entry.stage !== ErrorStage.Free && entry.pub === pub.origin,
  );
}

export function failedRequest(tables: SystemTables, pub: Pub): IoRequest {
  return requestsFor(tables, pub).filter(({ detail }) => !detail.headQueue)[0];
}

export function queueError(tables: SystemTables, request: IoRequest, kind: ErrorKind): void {
  const { pub, ccb, detail } = request;
  detail.started = false;
  const hasOwnRoutine = asksFor(ccb, CcbOption.OwnErrorRoutine) && kind !== 'channel-check';
  const recoversItself = detail.requester === TaskKey.Supervisor || hasOwnRoutine;
  const entry = tables.errorEntries.find(({ stage }) => stage === ErrorStage.Free);
  if (recoversItself || detail.headQueue || !entry) {
    ccb.unrecoverableError = true;
    postRequest(tables, request);
    if (!entry && !recoversItself) cancelRequester(tables, request, CancelCode.ErrorQueueOverflow);
    return;
  }

  entry.pub = pub.origin;
  entry.csw = encodeCsw(cswOf(request));
  entry.sense = new Uint8Array(SENSE_LENGTH);
  entry.notOperational = kind === 'not-operational';
  pub.errorQueued = true;
  promoteHeadQueue(tables, pub);
  if (kind !== 'unit-check') return handToRecovery(tables, entry);
  entry.stage = ErrorStage.AwaitingSense;
  // Until sense says otherwise. If the device is readied meanwhile, its device end undoes this.
  pub.interventionRequired = true;
}

function cswOf({ ccb, detail }: IoRequest): Csw {
  const { cswAddress: ccwAddress, unitStatus, channelStatus, residualCount: count } = ccb;
  return { key: detail.protectionKey, ccwAddress, unitStatus, channelStatus, count };
}

/** The system's own tasks get the failure in their CCBs instead. */
export function cancelRequester(tables: SystemTables, { detail }: IoRequest, code: number): void {
  const key = detail.requester;
  if (key !== TaskKey.Fetch && key !== TaskKey.Supervisor) postCancel(tables, key, code);
}

function handToRecovery(tables: SystemTables, entry: ErrorEntry): void {
  entry.stage = ErrorStage.AwaitingRecovery;
  activateSystemTask(tables, TaskKey.Supervisor);
}

/** Lets the device's queue go on, with the failed request first if it is still there. */
export function releaseDevice(pub: Pub, entry: ErrorEntry): void {
  entry.stage = ErrorStage.Free;
  pub.errorQueued = false;
}

/** Has the request start again at the command that failed or, if it begins with a seek, at that. */
export function restartAtFailure(tables: SystemTables, { pub, ccb, detail }: IoRequest): void {
  if (kindOf(pub) === 'disk' || kindOf(pub) === 'diskette') return;
  let address = ccb.cswAddress - CCW_LENGTH;
  const chainsData = (at: number): boolean =>
    ((ccwAt(tables, at)?.flags ?? 0) & CcwFlag.ChainData) !== 0;
  while (address > ccb.ccwAddress && chainsData(address - CCW_LENGTH)) address -= CCW_LENGTH;
  detail.startAddress = address;
}

export function senseTaken(tables: SystemTables, pub: Pub, entry: ErrorEntry): void {
  const request = failedRequest(tables, pub);
  const wasReadiedMeanwhile = !pub.interventionRequired;
  pub.interventionRequired = false;

  const settle = request.ccb.senseWanted ? handOverSense : settleAtOnce;
  if (settle(tables, request, entry.sense)) return releaseDevice(pub, entry);
  const needsOperator = (entry.sense[0] & Sense0.InterventionRequired) !== 0;
  const isReject = (entry.sense[0] & Sense0.CommandReject) !== 0;
  if (wasReadiedMeanwhile) {
    restartAtFailure(tables, request);
    return releaseDevice(pub, entry);
  }
  pub.interventionRequired = needsOperator && !isReject;
  handToRecovery(tables, entry);
}

/** The CCW after the CCB says where the program wants the sense bytes. False if it may not have them there. */
function handOverSense(tables: SystemTables, request: IoRequest, sense: Uint8Array): boolean {
  const ccw = ccwAt(tables, request.ccb.origin + Ccb.length);
  const wanted = sense.subarray(0, ccw?.count);
  const partition = tables.partitionOf(request.detail.requester);
  if (!ccw || !partition.contains(ccw.address, wanted.length)) return false;
  tables.storage.write(ccw.address, wanted);
  postRequest(tables, request);
  return true;
}

/** Unit checks that are no errors. True if this was one. */
function settleAtOnce(tables: SystemTables, request: IoRequest, sense: Uint8Array): boolean {
  const { pub, ccb, detail } = request;
  const ccw = lastCcwOf(tables, ccb);
  if (!ccw) return false;
  if (returnsCheck(request, sense[0])) {
    postRequest(tables, request);
    return true;
  }
  switch (kindOf(pub)) {
    case 'printer': {
      // A character that the train lacks prints as a blank.
      const harmless = PrinterSense0.Channel9 | PrinterSense0.DataCheck;
      if (sense[0] === 0 || (sense[0] & ~harmless) !== 0) return false;
      if (sense[0] & PrinterSense0.Channel9) ccb.channel9 = true;
      if (!(ccw.flags & CcwFlag.ChainCommand)) break;
      detail.startAddress = ccb.cswAddress;
      return true;
    }
    case 'tape': {
      const hasUnloaded = ccw.command === TapeCommand.RewindAndUnload && hasEnded(request);
      const metLoadPoint = sense[0] === 0 && (sense[1] & TapeSense1.LoadPoint) !== 0;
      // The system backspaces to load point on purpose, and so may a program that accepts errors.
      const mayMeetIt =
        commandClass(ccw.command) === 'control' &&
        (detail.protectionKey === 0 || asksFor(ccb, CcbOption.AcceptUnrecoverableError));
      if (!hasUnloaded && !(metLoadPoint && mayMeetIt)) return false;
      break;
    }
    case 'disk':
      if (!noteDiskCondition(request, sense[1])) return false;
      break;
    case 'diskette':
      if (sense[0] !== 0 || sense[1] !== DisketteSense1.ControlRecord) return false;
      ccb.controlRecord = true;
      break;
    default:
      return false;
  }
  postRequest(tables, request);
  return true;
}

/** Whether the device took the command, and did not refuse it at the start. */
function hasEnded({ ccb }: IoRequest): boolean {
  return (ccb.unitStatus & UnitStatus.DeviceEnd) !== 0;
}

function noteDiskCondition({ ccb }: IoRequest, senseByte1: number): boolean {
  const isMissing = (senseByte1 & DiskSense1.NoRecordFound) !== 0;
  ccb.noRecordFound = isMissing && !asksFor(ccb, CcbOption.RetryNoRecordFound);
  ccb.endOfCylinder = (senseByte1 & DiskSense1.EndOfCylinder) !== 0;
  ccb.trackOverrun = (senseByte1 & DiskSense1.TrackOverrun) !== 0;
  return ccb.noRecordFound || ccb.endOfCylinder || ccb.trackOverrun;
}
