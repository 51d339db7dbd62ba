/** The command's files. Each failure is an OperatorError that names the file and the cause. */
import * as fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { MediaError } from '../../media/media-error';
import { OperatorError } from '../../operator/operator-error';

const PERMISSION_BITS = 0o777;
const WRITE_PERMISSIONS = 0o222;

/** Whether it is the user's to mend, and not a fault of the program. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof OperatorError || error instanceof MediaError;
}

/** The system's own words, such as `no such file or directory`. */
export function causeOf(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

export function attempt<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new OperatorError(`cannot ${what}: ${causeOf(error)}`);
  }
}

/** `-` is standard input. */
export function readBytes(file: string): Uint8Array {
  const { buffer, byteOffset, length } = attempt(`read ${file}`, () =>
    fs.readFileSync(file === '-' ? 0 : file),
  );
  return new Uint8Array(buffer, byteOffset, length);
}

/** One name for a file, however it was reached, and whether or not it exists yet. */
export function identityOf(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch {
    return path.resolve(file);
  }
}

/** Whether `replaceFile` may be used. A file marked read-only is respected even by root. */
export function isReplaceable(file: string): boolean {
  try {
    const real = fs.realpathSync(file);
    fs.accessSync(real, fs.constants.W_OK);
    fs.accessSync(path.dirname(real), fs.constants.W_OK);
    const stats = fs.statSync(real);
    return stats.isFile() && (stats.mode & WRITE_PERMISSIONS) !== 0;
  } catch {
    return false;
  }
}

/** The file is at every moment either all old or all new. A symbolic link to it stays a link. */
export function replaceFile(file: string, bytes: Uint8Array): void {
  const real = identityOf(file);
  const draft = `${real}.${process.pid}.tmp`;
  attempt(`write ${file}`, () => {
    const old = fs.statSync(real, { throwIfNoEntry: false });
    try {
      fs.writeFileSync(draft, bytes, { flush: true });
      if (old) fs.chmodSync(draft, old.mode & PERMISSION_BITS);
      fs.renameSync(draft, real);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

/** Copies a file to the first free name of FILE.bak, FILE.bak2 and so on, and gives that name. */
export function backUp(file: string): string {
  let copy = `${file}.bak`;
  for (let n = 2; fs.existsSync(copy); n++) copy = `${file}.bak${n}`;
  attempt(`write ${copy}`, () => fs.copyFileSync(file, copy, fs.constants.COPYFILE_EXCL));
  return copy;
}
