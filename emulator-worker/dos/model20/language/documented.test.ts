import { expect, it } from 'vitest';
import page from '../../../../docs/macros.md?raw';
import { MODEL_20_BOOKS } from './library';

const DOS_MACROS = Object.keys(import.meta.glob('../../macros/{iocs,supervisor}/*.mac'));

function listedIn(column: number): string[] {
  const rows = page.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
  return rows
    .filter((row) => /Works|In part/.test(row[column]))
    .flatMap((row) => row[1].split(', '));
}

it('docs/macros.md has just the macros of the Model 20 that work', () => {
  const working = [...MODEL_20_BOOKS].filter(
    ([name, cards]) => !name.startsWith('IJ') && !cards.join().includes(`${name} IS NOT SUPPORTED`),
  );
  expect(listedIn(4).sort()).toEqual(working.map(([name]) => name).sort());
});

it('docs/macros.md has every IOCS macro of DOS, and none that is not there', () => {
  const names = (folder: string) =>
    DOS_MACROS.flatMap(
      (path) =>
        new RegExp(`${folder}/((?!ij|dlintin)\\w+).mac`).exec(path)?.[1].toUpperCase() ?? [],
    );
  expect(listedIn(3)).toEqual(expect.arrayContaining(names('iocs')));
  expect([...names('iocs'), ...names('supervisor')]).toEqual(expect.arrayContaining(listedIn(3)));
});
