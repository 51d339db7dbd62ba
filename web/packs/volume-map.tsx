/** A pack from above: a column to each cylinder, a row to each head, and a colour to each file. */
import type { KeyboardEvent, MouseEvent, ReactNode } from 'react';
import type { MapArea, PackContents } from '../../shared/protocol/library';
import { clamp } from '../motion';
import styles from './pack-inspector.module.css';

export interface Cell {
  readonly column: number;
  readonly row: number;
}

/** Neighbours in the list are far apart in hue. */
export function colourOfFile(index: number): string {
  return `hsl(${(205 + index * 137.5) % 360} 60% 66%)`;
}

export function covers({ column, row, columns, rows }: MapArea, cell: Cell): boolean {
  const isAcross = cell.column >= column && cell.column < column + columns;
  return isAcross && cell.row >= row && cell.row < row + rows;
}

function outline(areas: readonly MapArea[]): string {
  return areas.map((a) => `M${a.column} ${a.row}h${a.columns}v${a.rows}h${-a.columns}z`).join('');
}

const STEPS: Readonly<Partial<Record<string, Cell>>> = {
  ArrowLeft: { column: -1, row: 0 },
  ArrowRight: { column: 1, row: 0 },
  ArrowUp: { column: 0, row: -1 },
  ArrowDown: { column: 0, row: 1 },
  PageUp: { column: -10, row: 0 },
  PageDown: { column: 10, row: 0 },
  Home: { column: -Infinity, row: -Infinity },
  End: { column: Infinity, row: Infinity },
};

interface VolumeMapProps {
  readonly contents: PackContents;
  /** What a column is: `Cylinder` or `Track`. */
  readonly across: string;
  readonly chosen: Cell;
  /** The chosen place in words. */
  readonly place: string;
  /** The column at which the drive's arm stands, if the volume is mounted. */
  readonly arm?: number;
  readonly onChoose: (cell: Cell) => void;
}

export function VolumeMap(props: VolumeMapProps): ReactNode {
  const { contents, across, chosen, place, arm, onChoose } = props;
  const { cylinders: columns, rows, files } = contents;
  const choose = (column: number, row: number): void =>
    onChoose({ column: clamp(column, 0, columns - 1), row: clamp(row, 0, rows - 1) });

  function onClick({ currentTarget, clientX, clientY }: MouseEvent): void {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    choose(
      Math.floor(((clientX - left) / width) * columns),
      Math.floor(((clientY - top) / height) * rows),
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    choose(chosen.column + step.column, chosen.row + step.row);
  }

  return (
    <figure className={styles.map}>
      <svg
        role="slider"
        tabIndex={0}
        aria-label="Map of extents"
        aria-valuemin={0}
        aria-valuemax={columns * rows - 1}
        aria-valuenow={chosen.column * rows + chosen.row}
        aria-valuetext={place}
        viewBox={`0 0 ${columns} ${rows}`}
        preserveAspectRatio="none"
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <path className={styles.alternate} d={outline(contents.alternateAreas)} />
        {files.map(({ areas }, index) => (
          <path
            key={index}
            className={styles.file}
            color={colourOfFile(index)}
            d={outline(areas)}
          />
        ))}
        <path className={styles.labels} d={outline(contents.labelAreas)} />
        <path className={styles.written} d={outline(contents.writtenAreas)} />
        {arm !== undefined && <path className={styles.arm} d={`M${arm + 0.5} 0v${rows}`} />}
        <path className={styles.chosen} d={outline([{ ...chosen, columns: 1, rows: 1 }])} />
      </svg>
      <figcaption>
        <span>{across} 0</span>
        <span className={styles.legend}>
          <i className={styles.labels} /> Labels <i className={styles.written} /> Holds records
          <i className={styles.alternate} /> Alternate tracks
          {arm !== undefined && (
            <>
              <i className={styles.arm} /> The arm
            </>
          )}
        </span>
        <span>{columns - 1}</span>
      </figcaption>
    </figure>
  );
}
