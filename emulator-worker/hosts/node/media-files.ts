/** Reels, packs and diskettes that live in image files, and are written back to them. */
import { mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readCkdImage, writeCkdImage } from '../../media/ckd-image';
import type { Diskette } from '../../media/diskette';
import {
  lostInDisketteFormat,
  readDisketteImage,
  writeDisketteImage,
} from '../../media/diskette-image';
import { mediumKindOf } from '../../media/medium-kind';
import { MediaError } from '../../media/media-error';
import type { Pack } from '../../media/pack';
import type { Reel } from '../../media/reel';
import { lostInFormat, readTapeImage, writeTapeImage } from '../../media/tape-image';
import { OperatorError } from '../../operator/operator-error';
import { backUp, causeOf, identityOf, isReplaceable, readBytes, replaceFile } from './files';
import type { Warn } from './surroundings';

interface Image<Medium> {
  readonly medium: Medium;
  /** Not empty when a part of the file could not be read. */
  readonly warnings: readonly string[];
  /** The new image, if the medium has changed since it was read or this was last called. */
  takeChanges(): Uint8Array | undefined;
}

interface OpenImage<Medium> extends Image<Medium> {
  readonly file: string;
  isReadOnly: boolean;
  hasUnreadPart: boolean;
  /** Of the file, when it was last read or written here. */
  changeTime: number | undefined;
}

function reelImage(bytes: Uint8Array, file: string, warn: Warn): Image<Reel> {
  const { reel, format, warnings } = readTapeImage(bytes, file);
  let saved = reel.copy().blocks;
  const takeChanges = (): Uint8Array | undefined => {
    // The reel's revision would also count a bad spot, which is no part of an image.
    if (reel.length === saved.length && reel.blocks.every((block, n) => block === saved[n]))
      return undefined;
    saved = reel.copy().blocks;
    const loss = lostInFormat(reel, format);
    if (loss) warn(`${file}: ${loss}`);
    return writeTapeImage(reel, format);
  };
  return { medium: reel, warnings, takeChanges };
}

function packImage(bytes: Uint8Array): Image<Pack> {
  const { pack, format, warnings } = readCkdImage(bytes);
  let saved = pack.revision;
  const takeChanges = (): Uint8Array | undefined => {
    if (pack.revision === saved) return undefined;
    saved = pack.revision;
    return writeCkdImage(pack, format);
  };
  return { medium: pack, warnings, takeChanges };
}

function disketteImage(bytes: Uint8Array, file: string, warn: Warn): Image<Diskette> {
  const { diskette, format, warnings } = readDisketteImage(bytes);
  let saved = diskette.revision;
  const takeChanges = (): Uint8Array | undefined => {
    if (diskette.revision === saved) return undefined;
    saved = diskette.revision;
    const loss = lostInDisketteFormat(diskette, format);
    if (loss) warn(`${file}: ${loss}`);
    return writeDisketteImage(diskette, format);
  };
  return { medium: diskette, warnings, takeChanges };
}

function changeTimeOf(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}

export class MediaFiles {
  private readonly reels = new Map<string, OpenImage<Reel>>();
  private readonly packs = new Map<string, OpenImage<Pack>>();
  private readonly diskettes = new Map<string, OpenImage<Diskette>>();

  constructor(private readonly warn: Warn) {}

  reel(file: string): Reel {
    return this.open(this.reels, file, (bytes) => reelImage(bytes, file, this.warn));
  }

  pack(file: string): Pack {
    return this.open(this.packs, file, packImage);
  }

  diskette(file: string): Diskette {
    return this.open(this.diskettes, file, (bytes) => disketteImage(bytes, file, this.warn));
  }

  /** By its content. Whatever is no pack or diskette is left for the tape reader to judge. */
  kindOf(file: string): 'reel' | 'pack' | 'diskette' {
    if (this.packs.has(identityOf(file))) return 'pack';
    if (this.diskettes.has(identityOf(file))) return 'diskette';
    // Standard input could not be read a second time.
    if (this.reels.has(identityOf(file)) || file === '-') return 'reel';
    return mediumKindOf(readBytes(file), file) ?? 'reel';
  }

  isOpen(file: string): boolean {
    return [this.reels, this.packs, this.diskettes].some((images) => images.has(identityOf(file)));
  }

  /** Takes the ring out of a reel whose file cannot be written, so that no work goes on it in vain. */
  checkRing(reel: Reel): void {
    const image = [...this.reels.values()].find(({ medium }) => medium === reel);
    if (!reel.ring || !image?.isReadOnly) return;
    reel.ring = false;
    this.warn(`${image.file} cannot be written, so the reel is mounted with no ring`);
  }

  /** From now on, what is written on it lasts only for the run. */
  protect(medium: Pack | Diskette): void {
    for (const image of this.images) image.isReadOnly ||= image.medium === medium;
  }

  /** Writes every medium that has changed, and tells whether all went well. */
  save(): boolean {
    return this.images.map((image) => this.saveImage(image)).every(Boolean);
  }

  private get images(): OpenImage<unknown>[] {
    return [...this.reels.values(), ...this.packs.values(), ...this.diskettes.values()];
  }

  private open<Medium>(
    images: Map<string, OpenImage<Medium>>,
    file: string,
    read: (bytes: Uint8Array) => Image<Medium>,
  ): Medium {
    const known = images.get(identityOf(file));
    if (known) return known.medium;
    try {
      const image = read(readBytes(file));
      for (const warning of image.warnings) this.warn(`${file}: ${warning}`);
      images.set(identityOf(file), {
        ...image,
        file,
        isReadOnly: !isReplaceable(file),
        hasUnreadPart: image.warnings.length > 0,
        changeTime: changeTimeOf(file),
      });
      return image.medium;
    } catch (error) {
      throw error instanceof MediaError ? new OperatorError(`${file}: ${error.message}`) : error;
    }
  }

  private saveImage(image: OpenImage<unknown>): boolean {
    const bytes = image.takeChanges();
    if (!bytes) return true;
    if (image.isReadOnly) {
      this.warn(`${image.file} is read-only, so what was written on it is not kept`);
      return true;
    }
    try {
      this.writeInPlace(image, bytes);
      return true;
    } catch (error) {
      this.warn(causeOf(error));
      this.rescue(image.file, bytes);
      return false;
    }
  }

  private writeInPlace(image: OpenImage<unknown>, bytes: Uint8Array): void {
    const { file } = image;
    const changeTime = changeTimeOf(file);
    if (changeTime !== undefined) {
      if (Buffer.compare(readBytes(file), bytes) === 0) return;
      if (changeTime !== image.changeTime) {
        this.warn(
          `${file} was changed by another program meanwhile; that version is kept as ${backUp(file)}`,
        );
      } else if (image.hasUnreadPart) {
        this.warn(
          `${file} had a part that could not be read; the old file is kept as ${backUp(file)}`,
        );
      }
    }
    replaceFile(file, bytes);
    image.hasUnreadPart = false;
    image.changeTime = changeTimeOf(file);
  }

  private rescue(file: string, bytes: Uint8Array): void {
    try {
      const elsewhere = path.join(mkdtempSync(path.join(tmpdir(), 'ten52-')), path.basename(file));
      replaceFile(elsewhere, bytes);
      this.warn(`the new contents of ${file} are in ${elsewhere}`);
    } catch (error) {
      this.warn(`the new contents of ${file} are lost: ${causeOf(error)}`);
    }
  }
}
