/** Unless it has agreed to keep it, a browser may clear a site's storage to make room. */
import { useRoom } from '../stores/room';

/** False if the browser declines, or cannot be asked. */
export async function askToPersist(): Promise<boolean> {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}

/** Some browsers put the question to the user, so it waits until they have something to lose. */
export function askToPersistOnceUsed(): void {
  const unsubscribe = useRoom.subscribe(({ library, history }, before) => {
    if (library === before.library || history.isVisiting || before.history.isVisiting) return;
    const earlier = new Map(before.library.map(({ id, revision }) => [id, revision]));
    const isUsed = library.some(
      (item) =>
        !item.lent && !('system' in item && item.system) && earlier.get(item.id) !== item.revision,
    );
    if (!isUsed) return;
    unsubscribe();
    void askToPersist();
  });
}
