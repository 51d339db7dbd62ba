import type { KeyboardEvent, ReactNode } from 'react';
import { Tool } from './buttons';
import styles from './search-bar.module.css';

export type Direction = 1 | -1;

interface SearchBarProps {
  readonly label: string;
  readonly query: string;
  /** Which match is shown, counted from 0, and of how many. */
  readonly found: { readonly index: number; readonly count: number };
  readonly onQuery: (query: string) => void;
  readonly onStep: (direction: Direction) => void;
  readonly onClose: () => void;
}

export function isFindKey(event: KeyboardEvent): boolean {
  return (event.ctrlKey || event.metaKey) && event.key === 'f';
}

export function SearchBar(props: SearchBarProps): ReactNode {
  const { label, query, found, onQuery, onStep, onClose } = props;
  const tally = found.count > 0 ? `${found.index + 1} of ${found.count}` : 'Not found';

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Enter') onStep(event.shiftKey ? -1 : 1);
    else onClose();
  }

  return (
    <div className={styles.bar}>
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        autoFocus
        spellCheck={false}
        value={query}
        onChange={(event) => onQuery(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <output>{query && tally}</output>
      <Tool icon="up" label="Previous match" onClick={() => onStep(-1)} />
      <Tool icon="down" label="Next match" onClick={() => onStep(1)} />
      <Tool icon="close" label="Close the search" onClick={onClose} />
    </div>
  );
}
