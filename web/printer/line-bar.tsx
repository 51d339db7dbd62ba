import type { ReactNode } from 'react';
import type { PrintedLine } from '../../shared/protocol/events';
import { Button, Tool } from '../controls/buttons';
import { showIo } from '../debugger/links';
import type { Fanfold } from './fanfold';
import { pointAtPrintedLine } from './pointed-line';
import styles from './line-bar.module.css';

interface LineBarProps {
  readonly deviceAddress: number;
  readonly paper: Fanfold;
  readonly pointed: PrintedLine;
}

/** Leads from a printed line to the channel program that printed it. */
export function LineBar({ deviceAddress, paper, pointed }: LineBarProps): ReactNode {
  const { line } = pointed;
  const page = pointed.page - paper.pageOffset;
  return (
    <div role="group" aria-label="Chosen line" className={styles.bar}>
      <p role="status">
        Page {pointed.page}, line {line}
        <span className="visually-hidden">: {pointed.text}</span>
      </p>
      <Button icon="chain" onClick={() => showIo({ kind: 'printer', deviceAddress, page, line })}>
        Show its I/O
      </Button>
      <Tool
        icon="close"
        label="Let the line go"
        onClick={() => pointAtPrintedLine(deviceAddress)}
      />
    </div>
  );
}
