/** A reel, and jobs that give it one command after another as SYS004 on drive 185. */
import { toEbcdic } from '../../../../shared/ebcdic';
import { dataBlock, Reel, TAPE_MARK } from '../../../media/reel';
import { job } from './programs';

/** The command and data address of a CCW. What is read is typed. */
export const READ = '2,B';
export const READ_BACKWARD = '12,B+7';
export const WRITE = '1,NEW';
export const REWIND = '7,B';

/** To the end of the first file. */
export const BACK_OVER_MARK = "X'3F',B,X'60',1; CCW X'27',B";

/** The blocks ONE, TWO and THREE, and a tape mark. */
export function writtenReel(): Reel {
  return new Reel([
    ...['ONE', 'TWO', 'THREE'].map((text) => dataBlock(toEbcdic(text, 8))),
    TAPE_MARK,
  ]);
}

export function tapeProgram(...commands: string[]): string {
  const steps = commands.map((command, index) => {
    const isRead = command === READ || command === READ_BACKWARD;
    return `EXCP C${index}; WAIT C${index}${isRead ? '; TYPE B,8' : ''}`;
  });
  const blocks = commands.map(
    (command, index) => `C${index}: CCB SYS004,W${index}; W${index}: CCW ${command},X'20',8`,
  );
  return [...steps, 'EOJ', ...blocks, 'B: DS CL8', "NEW: DC CL8'NEW'"].join(';');
}

export function tapeJob(...commands: string[]): string {
  return job(tapeProgram(...commands), "// ASSGN SYS004,X'185'");
}
