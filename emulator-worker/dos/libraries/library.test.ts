import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ENTRIES_OF_TRACK, TRACK_DATA_LENGTH } from './directory';
import { Library } from './library';

/** Each write yields first, so that a test can stop the work between any two. */
function newLibrary(trackCount: number) {
  const tracks = new Map();
  return new Library(
    { area: { firstTrack: 0, trackCount }, directoryTracks: 1 },
    {
      *read(track) {
        yield { kind: 'compute', microseconds: 0 };
        return tracks.get(JSON.stringify(track)) ?? new Uint8Array(0);
      },
      *write(track, data) {
        yield { kind: 'compute', microseconds: 0 };
        tracks.set(JSON.stringify(track), data);
      },
    },
  );
}

function run(work, mostSteps = Infinity) {
  for (let steps = 0; steps < mostSteps; steps++) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

const member = (length: number, fill: number) => new Uint8Array(length).fill(fill);
const summary = (data: Uint8Array) => [data.length, data[0], data.at(-1)];

describe('a library', () => {
  it('holds what was last catalogued under each name, whatever was deleted between', () => {
    const change = fc.record({
      name: fc.constantFrom('A', 'B', 'C', 'D'),
      length: fc.nat(3 * TRACK_DATA_LENGTH),
      deletes: fc.boolean(),
    });
    const property = fc.property(fc.array(change, { maxLength: 25 }), (changes) => {
      const library = newLibrary(30);
      const model = new Map();
      changes.forEach(({ name, length, deletes }, index) => {
        if (deletes) {
          run(library.delete((entry) => entry.name === name));
          model.delete(name);
        } else {
          expect(run(library.catalog({ name }, member(length, index)))).toBe('cataloged');
          model.set(name, summary(member(length, index)));
        }
      });
      const held = run(library.entries()).map((entry) => [
        entry.name,
        summary(run(library.read(entry))),
      ]);
      expect(new Map(held)).toEqual(model);
    });
    fc.assert(property, { seed: 52 });
  });

  it('has the old member or the new one, whole, wherever a replacement is cut off', () => {
    const seen = new Set();
    for (let steps = 1; steps < 8; steps++) {
      const library = newLibrary(10);
      run(library.catalog({ name: 'A' }, member(2 * TRACK_DATA_LENGTH, 1)));
      run(library.catalog({ name: 'A' }, member(3 * TRACK_DATA_LENGTH, 2)), steps);
      seen.add(summary(run(library.read(run(library.find('A'))))).join());
    }
    expect([...seen]).toEqual(['14400,1,1', '21600,2,2']);
  });

  it('says which is full, the tracks or the directory', () => {
    expect(run(newLibrary(3).catalog({ name: 'A' }, member(2 * TRACK_DATA_LENGTH + 1, 1)))).toBe(
      'library-full',
    );
    const many = Array.from({ length: ENTRIES_OF_TRACK + 1 }, (_, index) => ({
      name: `M${index}`,
      data: member(1, 1),
    }));
    expect(run(newLibrary(400).catalogAll(many))).toBe('directory-full');
  });
});
