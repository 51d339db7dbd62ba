import { useRoom } from '../stores/room';

/** Whether the watched tape takes the panel's place. Whoever may need the panel gets it back. */
export function useIsStaged(): boolean {
  return useRoom(
    ({ guide }) => guide?.watch !== undefined && !guide.isTakenOver && guide.focus !== 'panel',
  );
}
