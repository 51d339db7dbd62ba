/** Starts each queued request when its device is free, and takes the interruptions that follow. */
import { CCW_LENGTH, CcwFlag, Command, encodeCcw, TapeCommand } from '../../../shared/ccw';
import { ChannelStatus, type Csw, decodeCsw, UnitStatus } from '../../../shared/csw';
import type { ConditionCode, InputOutput } from '../../machine/input-output';
import { LowStorage } from '../../machine/low-storage';
import { asksFor, CcbOption } from '../control-blocks/ccb';
import {
  ErrorStage,
  NULL_INDEX,
  type Pub,
  SENSE_LENGTH,
  SENSE_OFFSET,
} from '../control-blocks/io-blocks';
import { kindOf, type SystemTables } from '../control-blocks/system-tables';
import { attentionFrom } from './attention';
import { firstRequest, type IoRequest } from './channel-queue';
import { errorEntryOf, queueError, senseTaken } from './error-queue';
import { ccwAt, lastCcwOf, postRequest } from './excp';
import { buildPrefix, prefixAreaOf } from './prefix-ccws';

const StartIo = { Started: 0, StatusStored: 1, ChannelBusy: 2, NotOperational: 3 } as const;

const CHANNEL_ERRORS = 0xff & ~(ChannelStatus.Pci | ChannelStatus.IncorrectLength);

/** Status that says nothing of how an operation went. */
const UNRELATED_STATUS = UnitStatus.Attention | UnitStatus.ControlUnitEnd | UnitStatus.Busy;

const BACKSPACES: readonly number[] = [TapeCommand.BackspaceBlock, TapeCommand.BackspaceFile];

const MOST_START_IOS = 0xffff;

export class ChannelScheduler {
  constructor(
    private readonly tables: SystemTables,
    private readonly channels: InputOutput,
  ) {}

  startWhatCanStart(): void {
    for (const pub of this.tables.pubTable) {
      if (pub.channel === NULL_INDEX) return;
      if (pub.busy) this.haltIfCanceled(pub);
      while (pub.firstRequest !== NULL_INDEX && !pub.busy && this.startNext(pub));
    }
  }

  takeInterruption(deviceAddress: number): void {
    const csw = decodeCsw(this.tables.storage.bytes, LowStorage.Csw);
    if (csw.unitStatus & UnitStatus.Attention) attentionFrom(this.tables, deviceAddress);
    const pub = this.tables.pubOfDevice(deviceAddress);
    if (pub) this.takeStatus(pub, csw);
  }

  /** A channel program that loops would otherwise keep its job from ever ending. */
  private haltIfCanceled(pub: Pub): void {
    const detail = firstRequest(this.tables, pub)?.detail;
    if (!detail?.started || !detail.toBeHalted) return;
    detail.toBeHalted = false;
    this.channels.haltIo(pub.deviceAddress);
  }

  /** True if the device may be free for yet another. */
  private startNext(pub: Pub): boolean {
    const error = pub.errorQueued ? errorEntryOf(this.tables, pub) : undefined;
    if (error?.stage === ErrorStage.AwaitingSense) {
      const caw = prefixAreaOf(this.tables, pub);
      const address = error.origin + SENSE_OFFSET;
      const sense = { command: Command.Sense, flags: CcwFlag.SuppressLength, count: SENSE_LENGTH };
      this.tables.storage.write(caw, encodeCcw({ ...sense, address }));
      return this.start(pub, { key: 0, caw, firstCcw: caw }, () => {
        error.stage = ErrorStage.Sensing;
      });
    }

    const request = firstRequest(this.tables, pub);
    const isHeld = pub.errorQueued || pub.interventionRequired;
    if (!request || (isHeld && !request.detail.headQueue)) return false;
    const { protectionKey: key, startAddress: firstCcw } = request.detail;
    const caw = buildPrefix(this.tables, request);
    return this.start(pub, { key, caw, firstCcw }, () => this.noteStarted(request));
  }

  private noteStarted({ pub, ccb, detail }: IoRequest): void {
    detail.started = true;
    ccb.unitStatus = ccb.channelStatus = 0;
    if (kindOf(pub) !== 'tape') return;
    const statistics = this.tables.tebv(pub);
    statistics.startIos = Math.min(statistics.startIos + 1, MOST_START_IOS);
  }

  private start(
    pub: Pub,
    program: { key: number; caw: number; firstCcw: number },
    accepted: () => void,
  ): boolean {
    const { storage } = this.tables;
    storage.setWord(LowStorage.Caw, (program.key << 28) | program.caw);
    const code: ConditionCode = this.channels.startIo(pub.deviceAddress);
    if (code === StartIo.ChannelBusy) return false;

    const stored = decodeCsw(storage.bytes, LowStorage.Csw);
    if (code === StartIo.StatusStored && stored.unitStatus & UnitStatus.Busy) {
      // Busy alone ends in a device end. With other status, that status has now been cleared.
      if (stored.unitStatus === UnitStatus.Busy) pub.busy = true;
      else this.takeInterruption(pub.deviceAddress);
      return !(stored.unitStatus & UnitStatus.StatusModifier);
    }

    accepted();
    pub.busy = true;
    if (code === StartIo.Started) return false;

    // START I/O stores the status alone, so the rest of the CSW is made up as for an interruption.
    const isImmediate = code === StartIo.StatusStored && stored.unitStatus & UnitStatus.ChannelEnd;
    const count = isImmediate ? 0 : (ccwAt(this.tables, program.firstCcw)?.count ?? 0);
    const csw = { ...stored, ccwAddress: program.firstCcw + CCW_LENGTH, count };
    if (code === StartIo.StatusStored) this.takeStatus(pub, csw);
    else this.takeAbsence(pub, csw);
    return true;
  }

  private takeAbsence(pub: Pub, csw: Csw): void {
    pub.busy = false;
    const error = errorEntryOf(this.tables, pub);
    if (error?.stage === ErrorStage.Sensing) return senseTaken(this.tables, pub, error);
    const request = firstRequest(this.tables, pub);
    if (!request) return;
    request.ccb.cswAddress = csw.ccwAddress;
    queueError(this.tables, request, 'not-operational');
  }

  private takeStatus(pub: Pub, csw: Csw): void {
    const unitStatus = csw.unitStatus & ~UNRELATED_STATUS;
    if (unitStatus === 0 && (csw.channelStatus & ~ChannelStatus.Pci) === 0) return;
    const hasDeviceEnd = (unitStatus & UnitStatus.DeviceEnd) !== 0;
    pub.busy = (unitStatus & UnitStatus.ChannelEnd) !== 0 && !hasDeviceEnd;

    const error = pub.errorQueued ? errorEntryOf(this.tables, pub) : undefined;
    const request = firstRequest(this.tables, pub);
    if (error?.stage === ErrorStage.Sensing) {
      if (!pub.busy) senseTaken(this.tables, pub, error);
    } else if (request?.detail.started) {
      this.noteProgress(request, { ...csw, unitStatus });
    } else if (hasDeviceEnd) {
      pub.interventionRequired = false;
    }
  }

  private noteProgress(request: IoRequest, csw: Csw): void {
    const { pub, ccb, detail } = request;
    // A device end that follows its channel end has no address or count.
    if (!(ccb.unitStatus & UnitStatus.ChannelEnd)) {
      const failedInPrefix = csw.ccwAddress === prefixAreaOf(this.tables, pub) + CCW_LENGTH;
      ccb.cswAddress = failedInPrefix ? detail.startAddress + CCW_LENGTH : csw.ccwAddress;
      ccb.residualCount = csw.count;
    }
    ccb.unitStatus |= csw.unitStatus;
    ccb.channelStatus |= csw.channelStatus;

    const hasChannelError = (ccb.channelStatus & CHANNEL_ERRORS) !== 0;
    const hasError = hasChannelError || (ccb.unitStatus & UnitStatus.UnitCheck) !== 0;
    if (pub.busy && (hasError || this.endsAtDeviceEnd(request))) return;
    if (hasError)
      queueError(this.tables, request, hasChannelError ? 'channel-check' : 'unit-check');
    else postRequest(this.tables, request);
  }

  /** Only its device end tells whether a backspace has run into load point. */
  private endsAtDeviceEnd({ pub, ccb }: IoRequest): boolean {
    if (asksFor(ccb, CcbOption.PostAtDeviceEnd)) return true;
    return kindOf(pub) === 'tape' && BACKSPACES.includes(lastCcwOf(this.tables, ccb)?.command ?? 0);
  }
}
