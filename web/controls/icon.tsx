import type { ReactNode } from 'react';

/** Strokes on a 16 by 16 grid. */
const STROKES = {
  maximise: 'M9.5 2.5h4v4M6.5 13.5h-4v-4M13.5 2.5l-4 4M2.5 13.5l4-4',
  restore: 'M13.5 6.5h-4v-4M2.5 9.5h4v4M9.5 6.5l4-4M6.5 9.5l-4 4',
  close: 'M3.5 3.5l9 9M12.5 3.5l-9 9',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9M10.5 10.5l3.5 3.5',
  save: 'M8 2v8M4.5 7l3.5 3.5L11.5 7M2.5 13.5h11',
  import: 'M8 10.5v-8M4.5 5.5L8 2l3.5 3.5M2.5 13.5h11',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  paste: 'M5.5 3.5h-2v10h9v-10h-2M5.5 2h5v3h-5z',
  print: 'M4.5 6v-3.5h7v3.5M4.5 11.5h-2.5v-5.5h12v5.5h-2.5M4.5 9.5h7v4h-7z',
  more: 'M3 7.5v1M8 7.5v1M13 7.5v1M3.5 8h-1M8.5 8h-1M13.5 8h-1',
  add: 'M8 3v10M3 8h10',
  subtract: 'M3 8h10',
  whole: 'M1.5 3.5v9M14.5 3.5v9M4 8h8M6 6l-2 2l2 2M10 6l2 2l-2 2',
  target: 'M5.5 5.5h5v5h-5zM1 8h2.5M15 8h-2.5M8 1v2.5M8 15v-2.5',
  back: 'M5.5 2.5l-3 3l3 3M2.5 5.5h7a4 4 0 0 1 0 8h-3',
  chain: 'M2 2h8v4h-8zM2 10h8v4h-8zM6 6v4M10 12h4v-8h-4',
  down: 'M4 6l4 4l4-4',
  up: 'M4 10l4-4l4 4',
  left: 'M10 4l-4 4l4 4',
  right: 'M6 4l4 4l-4 4',
  sound: 'M2 6h2.5l3.5-3v10l-3.5-3h-2.5zM10.5 6q1.5 2 0 4M12.5 4q3 4 0 8',
  silence: 'M2 6h2.5l3.5-3v10l-3.5-3h-2.5zM10.5 6l4 4M14.5 6l-4 4',
  play: 'M4.5 2.5l9 5.5l-9 5.5z',
  book: 'M8 4q-2.5-2-6-1v9.5q3.5-1 6 1q2.5-2 6-1v-9.5q-3.5-1-6 1v9.5',
  deck: 'M4 4h10.5v8h-13v-5.5zM5 7v1M7.5 8.5v1M10 6.5v1M12 8.5v1',
  reel: 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M8 6.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3M8 3.5v1M4.1 10.25l.9-.5M11.9 10.25l-.9-.5',
  diskette: 'M2 2h12v12h-12zM8 5.5a1.8 1.8 0 1 0 0 3.6a1.8 1.8 0 0 0 0-3.6M8 11v1.5',
  pack: 'M2 5c0-2.7 12-2.7 12 0s-12 2.7-12 0v6c0 2.7 12 2.7 12 0v-6M2 8c0 2.7 12 2.7 12 0',
} as const;

export type IconName = keyof typeof STROKES;

export function Icon({ name }: { readonly name: IconName }): ReactNode {
  return (
    <svg
      viewBox="0 0 16 16"
      width="1.1em"
      height="1.1em"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.4"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
    >
      <path d={STROKES[name]} />
    </svg>
  );
}
