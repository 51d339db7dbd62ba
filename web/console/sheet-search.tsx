import { type ISearchOptions, SearchAddon } from '@xterm/addon-search';
import type { Terminal } from '@xterm/xterm';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { type Direction, SearchBar } from '../controls/search-bar';
import { token } from './paper';

function marking(): ISearchOptions {
  const [pale, bright] = [token('--amber-pale'), token('--amber')];
  return {
    decorations: {
      matchBackground: pale,
      matchOverviewRuler: pale,
      activeMatchBackground: bright,
      activeMatchColorOverviewRuler: bright,
    },
  };
}

interface SheetSearchProps {
  readonly terminal: Terminal;
  readonly onClose: () => void;
}

export function SheetSearch({ terminal, onClose }: SheetSearchProps): ReactNode {
  const addon = useRef<SearchAddon>(null);
  const [query, setQuery] = useState('');
  const [found, setFound] = useState({ index: 0, count: 0 });

  useEffect(() => {
    const search = new SearchAddon();
    addon.current = search;
    terminal.loadAddon(search);
    search.onDidChangeResults(({ resultIndex, resultCount }) =>
      setFound({ index: resultIndex, count: resultCount }),
    );
    return () => {
      search.dispose();
      terminal.clearSelection();
    };
  }, [terminal]);

  function find(text: string, direction: Direction): void {
    setQuery(text);
    if (direction > 0) addon.current?.findNext(text, marking());
    else addon.current?.findPrevious(text, marking());
  }

  return (
    <SearchBar
      label="Search the sheet"
      query={query}
      found={found}
      onQuery={(text) => find(text, -1)}
      onStep={(direction) => find(query, direction)}
      onClose={onClose}
    />
  );
}
