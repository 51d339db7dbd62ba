/** A machine room that is switched on: its pace, its saving, and its reports to the page. */
import type { BatchListener } from '../../../shared/protocol/contract';
import type { Notice, Pace, RoomState, StorageState } from '../../../shared/protocol/events';
import { SECOND } from '../../machine/clock';
import type { MachineRoom, RoomEvent } from '../../operator/machine-room';
import { Batcher } from './batcher';
import { GuideHost } from './guide-host';
import { Installation } from './installation';
import { Importer } from './library/importer';
import type { Library } from './library/library';
import { Pacer } from './pacer';
import { messageOf, type Platform } from './platform';
import { consoleLightsOf, devicesOf, markJobStart, panelOf } from './room-view';
import { RECORD_VERSION } from './storage/records';
import { Saver } from './storage/saver';
import { type Holdings, Store } from './storage/store';
import { Typist } from './typist';

/** Quick enough not to bore, and slow enough to see the reels turn. */
const FIRST_PACE: Pace = 'ten-times';

export class Host {
  readonly installation: Installation;
  readonly room: MachineRoom;
  readonly library: Library;
  readonly pacer: Pacer;
  readonly saver: Saver;
  readonly typist: Typist;
  readonly guides: GuideHost;
  readonly importer: Importer;

  private readonly batcher: Batcher;
  private wasHalted = false;

  private constructor(
    readonly platform: Platform,
    store: Store,
    listener: BatchListener,
  ) {
    const warn = (message: string): void => this.notify({ severity: 'warning', message });
    this.installation = new Installation(store, warn);
    this.room = this.installation.room;
    this.library = this.installation.library;
    this.typist = new Typist(this.room, warn);
    this.guides = new GuideHost(platform, this.installation, () => {
      this.pacer.catchUp();
      this.acted();
    });
    this.importer = new Importer(platform, this.library, () => this.batcher.look());
    this.saver = new Saver(
      store,
      () => this.holdings(),
      () => this.batcher.look(),
    );
    this.batcher = new Batcher(
      platform,
      {
        state: () => this.state(),
        storage: (): StorageState => this.saver.state,
        save: () => this.saver.save(),
        drained: () => this.pacer.wake(),
      },
      listener,
    );
    this.pacer = new Pacer(
      platform,
      {
        now: () => this.room.now,
        isIdle: () => this.room.needsOperator && !this.guides.runner?.hasScriptLeft,
        isHeldUp: () => this.batcher.isFull,
        quietUntil: () => this.quietUntil(),
        advance: (untilTime) => this.advance(untilTime),
        passIdleTime: (duration) => this.passIdleTime(duration),
        sliceEnded: () => this.report(),
        failed: (error) => this.fail(error),
      },
      store.found.room?.pace ?? FIRST_PACE,
    );
    this.room.subscribe((event) => this.hear(event));
  }

  /** Resolves with DOS at its prompt, or with the page told why it is not. */
  static async powerOn(platform: Platform, listener: BatchListener): Promise<Host> {
    const earlyWarnings: string[] = [];
    let warn = (message: string): void => void earlyWarnings.push(message);
    const store = await Store.open(platform, (message) => warn(message));
    const host = new Host(platform, store, listener);
    warn = (message) => host.notify({ severity: 'warning', message });
    earlyWarnings.forEach(warn);

    await host.installation.setOut();
    try {
      host.installation.loadDos(platform.today());
    } catch (error) {
      host.fail(error);
    }
    host.pacer.restart();
    host.acted();
    return host;
  }

  /** It goes with the next batch. */
  notify(notice: Notice): void {
    this.batcher.notify(notice);
  }

  /** Call after anything has been done to the room or the library. */
  acted(): void {
    this.report();
    this.pacer.wake();
  }

  /** After an exception nothing under way can be trusted, so the machine is reset. */
  fail(error: unknown): void {
    const message = `The machine has stopped. ${messageOf(error).replace(/\.?$/, '.')} Your library is safe; press LOAD to start again.`;
    this.notify({ severity: 'failure', message });
    this.batcher.look();
    this.guides.close();
    this.typist.stop();
    this.room.machine.systemReset();
  }

  private advance(untilTime: number): void {
    const { runner } = this.guides;
    if (runner) runner.advance(untilTime);
    else this.room.run(untilTime);
    this.typist.act();
  }

  /** A program that waits for the timer, with no device at work, shows nothing until it is due. */
  private quietUntil(): number {
    const { cpu, clock } = this.room.machine;
    const isBusy = cpu.hasWork || clock.nextDue < Infinity || this.guides.runner?.hasScriptLeft;
    const due = cpu.nextTimerInterruption();
    return isBusy || due === Infinity ? clock.now : due;
  }

  /** Stops short if a timer sets something going, so that the pacer takes that over. */
  private passIdleTime(duration: number): void {
    const { room } = this;
    const end = room.now + duration;
    while (room.now < end && room.needsOperator) {
      const due = Math.max(room.machine.cpu.nextTimerInterruption(), room.now + SECOND);
      room.passTime(Math.min(end, due));
      room.run(room.now + SECOND);
    }
  }

  private hear(heard: RoomEvent): void {
    const { batcher } = this;
    if (heard.kind === 'console' && heard.event.kind === 'typing') batcher.type(heard.event);
    if (heard.kind === 'dos') batcher.trace(heard.event);
    if (heard.kind === 'about-to-load') this.wasHalted = false;
    if (heard.kind === 'printed') {
      batcher.print(heard.deviceAddress, markJobStart(this.room, heard.line));
    }
  }

  private report(): void {
    this.guides.review();
    const { state, loadFailed, cpu } = this.room.machine;
    const isHalted = loadFailed || state === 'disabled-wait' || cpu.isInInterruptionLoop;
    if (isHalted && !this.wasHalted) {
      this.notify({ severity: 'information', message: this.room.whyIdle() });
    }
    this.wasHalted = isHalted;
    this.batcher.look();
  }

  private state(): Omit<RoomState, 'storage'> {
    const { room, library } = this;
    library.noteWrites();
    return {
      panel: panelOf(room),
      consoleLights: consoleLightsOf(room),
      devices: devicesOf(room, library),
      dos: room.dos.state() ?? null,
      pace: this.pacer.pace,
      library: library.list(),
      imports: this.importer.progress,
      guide: this.guides.state,
    };
  }

  private holdings(): Holdings {
    const { library } = this;
    library.noteWrites();
    const { systemPack, entries: items } = library;
    const { mounts } = this.installation;
    return { items, room: { version: RECORD_VERSION, systemPack, mounts, pace: this.pacer.pace } };
  }
}
