import type { ReactNode } from 'react';
import { printable } from '../../shared/ebcdic';
import { hex, hexBytes } from '../../shared/format';
import styles from './storage.module.css';

const BYTES_A_ROW = 16;

function row(bytes: Uint8Array, address: number): string {
  const words = hexBytes(bytes).replace(/.{8}/g, '$& ');
  return `${hex(address, 6)}  ${words.padEnd(36)} ${printable(bytes, '.')}`;
}

interface HexDumpProps {
  readonly label: string;
  readonly bytes: Uint8Array;
  readonly origin?: number;
}

/** Address, four words and their characters on each row, as in a system dump. */
export function HexDump({ label, bytes, origin = 0 }: HexDumpProps): ReactNode {
  const rows: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += BYTES_A_ROW) {
    rows.push(row(bytes.subarray(offset, offset + BYTES_A_ROW), origin + offset));
  }
  return (
    <pre role="group" aria-label={label} tabIndex={0} className={styles.dump}>
      {rows.join('\n')}
    </pre>
  );
}
