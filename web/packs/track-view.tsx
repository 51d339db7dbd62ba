/** The records of one track, and one of them in full. */
import { type ReactNode, useEffect, useRef } from 'react';
import { printable } from '../../shared/ebcdic';
import type { TrackRecord } from '../../shared/protocol/library';
import { HexDump } from '../storage/hex-dump';
import styles from './pack-inspector.module.css';

const CHARACTERS_SHOWN = 28;

function glimpseOf({ role, key, data }: TrackRecord): string {
  return role || printable((key.length > 0 ? key : data).subarray(0, CHARACTERS_SHOWN), '.');
}

function RecordInFull({ record }: { readonly record: TrackRecord }): ReactNode {
  const { key, data, fields } = record;
  return (
    <div role="group" aria-label="Record" tabIndex={0} className={styles.record}>
      {fields.length > 0 && (
        <table className={styles.table} aria-label="Label fields">
          <tbody>
            {fields.map(({ name, value }, index) => (
              <tr key={index}>
                <th scope="row">{name}</th>
                <td>{value}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {key.length > 0 && (
        <>
          <h4>Key</h4>
          <HexDump label="Key" bytes={key} />
        </>
      )}
      <h4>Data</h4>
      {data.length > 0 ? (
        <HexDump label="Data" bytes={data} />
      ) : (
        <p>It has none. A read of this record gives unit exception, which is the end of a file.</p>
      )}
    </div>
  );
}

interface TrackViewProps {
  readonly records: readonly TrackRecord[];
  readonly hasKeys: boolean;
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

export function TrackView({ records, hasKeys, chosen, onChoose }: TrackViewProps): ReactNode {
  const chosenRow = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    const row = chosenRow.current;
    const list = row?.closest('div');
    // Only the list scrolls: the map above it stays where the pointer is.
    if (!row || !list) return;
    const { offsetTop: top, offsetHeight: height } = row;
    const isInView =
      top - height >= list.scrollTop && top + height <= list.scrollTop + list.clientHeight;
    if (!isInView) list.scrollTop = top - list.clientHeight / 2;
  }, [chosen, records]);

  if (records.length === 0) return <p>This track has only its home address.</p>;
  return (
    <div className={styles.track}>
      <div className={styles.scroller}>
        <table className={styles.table} aria-label="Records">
          <thead>
            <tr>
              <th>{hasKeys ? 'CC HH R' : 'Sector'}</th>
              {hasKeys && <th>Key</th>}
              <th>Data</th>
              <th>Contents</th>
            </tr>
          </thead>
          <tbody>
            {records.map((record, index) => (
              <tr
                key={index}
                ref={index === chosen ? chosenRow : undefined}
                aria-current={index === chosen}
                onClick={() => onChoose(index)}
              >
                <td>
                  <button type="button">{record.id}</button>
                </td>
                {hasKeys && <td>{record.key.length}</td>}
                <td>{record.data.length}</td>
                <td className={record.role && styles.role}>{glimpseOf(record)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <RecordInFull record={records[chosen]} />
    </div>
  );
}
