import { type ReactNode, useRef, useState } from 'react';
import type { PrintedLine } from '../../shared/protocol/events';
import { type Direction, SearchBar } from '../controls/search-bar';
import { type Fanfold, search, type Stretch } from './fanfold';
import type { Match } from './page';

interface ListingSearchProps {
  readonly paper: Fanfold;
  readonly stretch: Stretch;
  readonly onMatch: (match?: Match) => void;
  readonly onClose: () => void;
}

export function ListingSearch({ paper, stretch, onMatch, onClose }: ListingSearchProps): ReactNode {
  const [query, setQuery] = useState('');
  const [found, setFound] = useState({ index: 0, count: 0 });
  const latest = useRef<Promise<PrintedLine[]>>(null);

  // Each step searches afresh, since the printer may have gone on printing.
  async function find(text: string, wantedIndex: number): Promise<void> {
    setQuery(text);
    const searching = search(paper, stretch, text);
    latest.current = searching;
    const lines = await searching;
    if (latest.current !== searching) return;
    const index = lines.length > 0 ? (wantedIndex + lines.length) % lines.length : 0;
    setFound({ index, count: lines.length });
    onMatch(lines[index] && { line: lines[index], query: text });
  }

  return (
    <SearchBar
      label="Search the listing"
      query={query}
      found={found}
      onQuery={(text) => find(text, 0)}
      onStep={(direction: Direction) => find(query, found.index + direction)}
      onClose={onClose}
    />
  );
}
