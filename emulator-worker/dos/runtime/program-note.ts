/** What the system knows of a program on its way from source to storage, and would else forget. */
import type { Owner } from '../../../shared/dos-state';
import type { SourceMap } from '../programs/assembler/source-map';
import type { Program } from '../programs/linkage-editor/program';

export type ProgramNote =
  | { readonly kind: 'assembled'; readonly map: SourceMap }
  | { readonly kind: 'linked'; readonly program: Program }
  | {
      readonly kind: 'loaded';
      readonly owner: Owner;
      readonly phase: string;
      readonly origin: number;
      readonly length: number;
    };

export type ProgramObserver = (note: ProgramNote) => void;
