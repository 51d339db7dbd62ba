/** Listings, made up as pages before any of them is printed. */
import { hex } from '../../../shared/format';

export function address24(address: number): string {
  return hex(address & 0xffffff, 6);
}

/** A line for SYSLST. */
export interface ListingLine {
  readonly text: string;
  /** The line goes at the top of a new page. */
  readonly newPage?: boolean;
}

/** Lines gathered into pages, each of which begins with a heading. */
export class Pages {
  readonly lines: ListingLine[] = [];
  private heading: (page: number) => readonly string[] = () => [];
  private page = 0;
  private linesLeft = 0;

  constructor(private readonly linesPerPage: number) {}

  /** Begins a part of the listing, with its own heading and page numbers. */
  beginPart(heading: (page: number) => readonly string[]): void {
    this.heading = heading;
    this.page = 0;
    this.eject();
  }

  /** The next line will begin a page. A page with nothing on it is never printed. */
  eject(): void {
    this.linesLeft = 0;
  }

  space(count: number): void {
    if (count >= this.linesLeft) this.eject();
    else for (let i = 0; i < count; i++) this.print('');
  }

  print(text: string): void {
    const lines = [text];
    const newPage = this.linesLeft <= 0;
    if (newPage) {
      lines.unshift(...this.heading(++this.page));
      this.linesLeft = this.linesPerPage;
    }
    lines.forEach((line, index) => {
      this.lines.push({ text: line.trimEnd(), newPage: newPage && index === 0 });
    });
    this.linesLeft--;
  }
}
