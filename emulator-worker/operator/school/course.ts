/** The built-in demos and lessons: the files of `course/`, in the order of their names. */
import type { GuideSummary } from '../../../shared/protocol/guides';
import { OperatorError } from '../operator-error';
import { type Production, readScenario } from './format/read-scenario';
import { readYaml } from './format/yaml-text';
import { type Folder, NO_FOLDER } from './props';

const FILES = new Map(
  Object.entries(
    import.meta.glob<string>('./course/**/*.{yaml,jcl}', {
      query: '?raw',
      import: 'default',
      eager: true,
    }),
  )
    .map(([path, text]) => [path.replace('./course/', ''), text] as const)
    .sort(([one], [other]) => (one < other ? -1 : 1)),
);

export const COURSE_FOLDER: Folder = (file) =>
  FILES.has(file) ? new TextEncoder().encode(FILES.get(file)) : NO_FOLDER(file);

export interface CourseEntry extends GuideSummary {
  readonly file: string;
  readonly text: string;
}

let entries: CourseEntry[] | undefined;

export function course(): readonly CourseEntry[] {
  return (entries ??= [...FILES]
    .filter(([file]) => file.endsWith('.yaml'))
    .map(([file, text]) => {
      // What an index needs stands before the first empty line.
      const { kind, name, title, summary } = readYaml(text.split('\n\n')[0]).data as GuideSummary;
      return { kind, name, title, summary, file, text };
    }));
}

export function summaryOf({ kind, name, title, summary }: GuideSummary): GuideSummary {
  return { kind, name, title, summary };
}

export function builtIn(kind: GuideSummary['kind'], name: string): Production {
  const ofKind = course().filter((entry) => entry.kind === kind);
  const found = ofKind.find((entry) => entry.name === name);
  if (found) return readScenario(found.text, found.file, COURSE_FOLDER);
  const names = ofKind.map((entry) => entry.name).join(', ');
  throw new OperatorError(`There is no ${kind} called "${name}". The ${kind}s are ${names}.`);
}
