/**
 * The worker as the page sees it, through Comlink. The worker owns all state: the page calls these
 * methods and is told of every change in event batches. A method that cannot do what is asked
 * rejects with an Error whose message names the cause, in words fit to show as they are.
 */
import type { OperatorAction } from './actions';
import type { DebuggerControls } from './debugger';
import type { EventBatch, Pace } from './events';
import type { GuideControls } from './guides';
import type { HistoryControls } from './history';
import type {
  BadSpot,
  ExportedFile,
  ExportFormat,
  ImportResult,
  NewPack,
  NewReel,
  PackContents,
  TapeBlock,
  TapeStrip,
  TrackContents,
} from './library';
import type { MachineRoomControls } from './machines';

/**
 * Wrap it in `Comlink.proxy`. No batch follows until the promise settles. Do not make it wait for
 * an animation frame: a hidden page gets none, and the machine would stop.
 */
export type BatchListener = (batch: EventBatch) => Promise<void>;

interface MachineControls {
  /**
   * Call once, before all else. Opens the library and loads DOS as far as its `BG` prompt. The
   * first batch holds the whole state. With `takeOver`, any other tab must give up the library.
   */
  powerOn(listener: BatchListener, options?: { readonly takeOver?: boolean }): Promise<void>;
  /** Settles at once, ahead of any calls that are waiting, if the worker is alive. */
  ping(): Promise<void>;
  /** Typing on a locked keyboard rejects, saying why and what to press. */
  perform(action: OperatorAction): Promise<void>;
  /** Types lines as the keyboard unlocks, with END for each line feed. */
  paste(text: string): Promise<void>;
  setPace(pace: Pace): Promise<void>;
  /** Loads DOS afresh and sets the date, flat out, as at power on. Reels stay where they are. */
  quickLoad(): Promise<void>;
  /** Shorter than `length` at the end of storage. */
  displayStorage(address: number, length: number): Promise<Uint8Array>;
  /** Puts the text in the reader as a deck and, if job control is at its prompt, presses END. */
  submitDeck(name: string, text: string): Promise<void>;
  /** Mounts the reels that a sample of `shared/samples` needs, then submits it, or `text` for it. */
  runSample(name: string, text?: string): Promise<void>;
  /** Moves the cards in the punch's stackers to a new deck in the library, and gives its id. */
  keepPunchedCards(deviceAddress: number, stacker?: number): Promise<string>;
}

/** Items are named by id. Methods that make an item give its id. */
interface LibraryControls {
  createReel(reel: NewReel): Promise<string>;
  createPack(pack: NewPack): Promise<string>;
  createDeck(name: string, text: string): Promise<string>;
  /** Tells reels, packs and decks apart by content. Progress comes in `EventBatch.imports`. */
  importFile(file: File): Promise<ImportResult>;
  cancelImport(importId: number): Promise<void>;
  exportItem(id: string, format: ExportFormat): Promise<ExportedFile>;
  rename(id: string, name: string): Promise<void>;
  duplicate(id: string): Promise<string>;
  /** Refused while the item is mounted. */
  remove(id: string): Promise<void>;
  /** Brings back an item removed since the page was opened. */
  undoRemove(id: string): Promise<void>;
  /** Ask again when the item's `revision` changes. */
  tapeStrip(id: string): Promise<TapeStrip>;
  tapeBlock(id: string, block: number): Promise<TapeBlock>;
  setBadSpots(id: string, badSpots: readonly BadSpot[]): Promise<void>;
  /** These two are for a diskette as well. */
  packContents(id: string): Promise<PackContents>;
  packTrack(id: string, track: number): Promise<TrackContents>;
  deckText(id: string): Promise<string>;
  saveDeck(id: string, text: string): Promise<void>;
  /** Keeps the present system pack under another name, mounts a fresh one, and loads DOS. */
  restoreSystemPack(): Promise<void>;
  /** The user's whole library and records, as a zip. It works even when nothing can be saved. */
  backUp(): Promise<{ readonly fileName: string; readonly contents: Blob }>;
  /** Sets the room out as it was backed up, and gives the number of items. Nothing is deleted. */
  restoreBackup(file: File): Promise<number>;
  /** Settles when every change so far is stored, and rejects if that cannot be done. */
  saved(): Promise<void>;
}

export interface Emulator
  extends
    MachineControls,
    LibraryControls,
    GuideControls,
    HistoryControls,
    MachineRoomControls,
    DebuggerControls {}
