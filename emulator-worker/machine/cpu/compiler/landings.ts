/** What is known of each address that a program has branched to, under one key and translation mode. */
import { KEY_BLOCK_SHIFT, KEY_BLOCK_SIZE } from '../../storage';
import { BLOCK_COUNT } from '../memory';
import type { Mode } from './plan';
import type { Region } from './region';

export class Landing {
  /** How often the interpreter has had to go on from here. */
  heat = 0;
  region: Region | undefined = undefined;
  /** The index of the region's basic block that begins here. */
  entry = 0;
}

export class Landings {
  private readonly blocks = new Array<(Landing | undefined)[] | undefined>(BLOCK_COUNT);

  constructor(readonly mode: Mode) {}

  /** An odd address shares the landing of the even one below it. */
  at(address: number): Landing {
    const block = (this.blocks[address >> KEY_BLOCK_SHIFT] ??= new Array(KEY_BLOCK_SIZE / 2));
    return (block[(address & (KEY_BLOCK_SIZE - 1)) >> 1] ??= new Landing());
  }

  add(region: Region): void {
    region.compilation.entries.forEach(({ address }, entry) => {
      Object.assign(this.at(address), { region, entry, heat: 0 });
    });
  }

  remove(region: Region): void {
    for (const { address } of region.compilation.entries) {
      const landing = this.at(address);
      if (landing.region === region) landing.region = undefined;
    }
  }
}
