/** Sets the room out for a demo or lesson, and gives the visitor time to read each caption. */
import { cuu } from '../../../shared/format';
import type { GuideState, GuideSummary } from '../../../shared/protocol/guides';
import { DEMOS } from '../../operator/demos/demos';
import type { Guide } from '../../operator/demos/guide';
import { GuideRunner } from '../../operator/demos/guide-runner';
import { LESSONS } from '../../operator/demos/lessons';
import { StandardAddress } from '../../operator/machine-description';
import { OperatorError } from '../../operator/operator-error';
import type { Installation } from './installation';
import type { Platform } from './platform';
import { partitionsWithJobs } from './room-view';

const GUIDES = [...DEMOS, ...LESSONS];

/** Milliseconds for each character of a caption. */
const READING_TIME = 45;

export function guideSummaries(): GuideSummary[] {
  return GUIDES.map(({ kind, name, title, summary }) => ({ kind, name, title, summary }));
}

function findGuide(kind: Guide['kind'], name: string): Guide {
  const ofKind = GUIDES.filter((guide) => guide.kind === kind);
  const found = ofKind.find((guide) => guide.name === name);
  if (found) return found;
  const names = ofKind.map((guide) => guide.name).join(', ');
  throw new OperatorError(`There is no ${kind} called "${name}". The ${kind}s are ${names}.`);
}

export class GuideHost {
  runner: GuideRunner | undefined;

  private timedStep = 0;
  private cancelReading: (() => void) | undefined;

  /** `captionRead` is called when a demo may go on though the machine has been idle. */
  constructor(
    private readonly platform: Platform,
    private readonly installation: Installation,
    private readonly captionRead: () => void,
  ) {}

  get state(): GuideState | null {
    return this.runner?.state ?? null;
  }

  start(kind: Guide['kind'], name: string): void {
    const guide = findGuide(kind, name);
    const { installation } = this;
    const { room, library } = installation;
    this.refuseIfWriting(kind);
    this.close();
    const needsReset = guide.begins === 'reset' || !installation.isFreshlyLoaded;
    if (needsReset) room.perform({ kind: 'system-reset' });
    this.clearRoom(guide);

    library.setLoan([]);
    const media = new Map<string, string>();
    for (const [key, reel] of Object.entries(guide.reels ?? {})) {
      media.set(key, installation.lendReel(reel));
    }
    for (const [key, deck] of Object.entries(guide.decks ?? {})) {
      media.set(key, installation.lendDeck(deck));
    }
    library.setLoan(media.values());

    if (guide.begins === 'reset') installation.mountSystemPack();
    else if (needsReset) installation.loadDos(this.platform.today());
    this.runner = new GuideRunner(room, guide, media);
  }

  close(): void {
    this.cancelReading?.();
    this.timedStep = 0;
    this.runner?.close();
    this.runner = undefined;
  }

  /** Call whenever the machine has run or been acted on. */
  review(): void {
    const { runner } = this;
    if (!runner) return;
    runner.review();
    const { step, status, text } = runner.state;
    if (status !== 'playing') return this.cancelReading?.();
    if (step === this.timedStep) return;
    this.timedStep = step;
    this.cancelReading?.();
    this.cancelReading = this.platform.after(text.length * READING_TIME, () => {
      runner.isCaptionRead = true;
      this.captionRead();
    });
  }

  /** A reset would leave a file that the visitor's job is writing without its end. */
  private refuseIfWriting(kind: Guide['kind']): void {
    const { room, library } = this.installation;
    if (partitionsWithJobs(room).length === 0) return;
    library.noteWrites();
    for (const drive of room.devices) {
      if (drive.kind !== 'tape' || !drive.reel?.ring || drive.position === 0) continue;
      const record = library.recordOf(drive.reel);
      if (!record || record.lent) continue;
      throw new OperatorError(
        `A job may be writing on "${record.name}" on drive ${cuu(drive.address)}, and a ${kind} would cut it short. Let the job end, or unmount the reel, first.`,
      );
    }
  }

  /** The visitor's reels go back to the rack, out of the way of whatever the guide writes. */
  private clearRoom({ drives = [] }: Guide): void {
    const { room } = this.installation;
    const { Reader, Printer } = StandardAddress;
    for (const deviceAddress of drives) room.perform({ kind: 'unmount', deviceAddress });
    room.perform({ kind: 'empty-hopper', deviceAddress: Reader });
    for (const deviceAddress of [Reader, Printer]) room.perform({ kind: 'ready', deviceAddress });
  }
}
