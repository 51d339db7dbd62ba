/** A scratch folder in which a test runs the command, in its own process. */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Reel } from '../../../media/reel';
import { readTapeImage, writeTapeImage } from '../../../media/tape-image';
import { ten52 } from '../command';
import type { TerminalStreams } from '../surroundings';

type Contents = string | Uint8Array | Reel;

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export class Workplace {
  readonly folder = fs.mkdtempSync(path.join(tmpdir(), 'ten52-test-'));
  stop = new AbortController();
  stdout = '';

  /** A reel is written as an AWS image. The folder goes when the test ends. */
  constructor(files: Record<string, Contents> = {}) {
    onTestFinished(() => fs.rmSync(this.folder, { recursive: true }));
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(name: string, contents: Contents): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(
      this.path(name),
      contents instanceof Reel ? writeTapeImage(contents, 'aws') : contents,
    );
  }

  bytes(name: string): Buffer {
    return fs.readFileSync(this.path(name));
  }

  text(name: string): string {
    return this.bytes(name).toString();
  }

  reel(name: string): Reel {
    return readTapeImage(this.bytes(name)).reel;
  }

  /** An argument that begins with `@` is a file of this folder. What comes out names it without the folder. */
  async run(commandLine: string, terminal?: TerminalStreams): Promise<Outcome> {
    const args = commandLine
      .split(' ')
      .map((arg) => (arg.startsWith('@') ? this.path(arg.slice(1)) : arg));
    const plain = (text: string): string => text.replaceAll(this.folder + path.sep, '');
    let stderr = '';
    let looks = 0;
    this.stdout = '';
    this.stop = new AbortController();
    const surroundings = {
      write: (data: string | Uint8Array) => (this.stdout += data),
      warn: (message: string) => (stderr += `${message}\n`),
      // A millisecond passes at each look, so that no test depends on the computer's speed.
      now: () => looks++,
      stop: this.stop,
      terminal,
    };
    const status = await ten52(args, surroundings, this.path('page'));
    return { status, stdout: plain(this.stdout), stderr: plain(stderr) };
  }
}
