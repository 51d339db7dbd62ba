/** What the page remembers between visits, in the browser's local storage. See docs/page.md. */
import { create, type StoreApi, type UseBoundStore } from 'zustand';

const FORMAT_VERSION = 1;

function recall<State extends object>(key: string, initial: State): State {
  try {
    const { state } = JSON.parse(localStorage.getItem(key) ?? '{}') as { state?: State };
    return { ...initial, ...state };
  } catch {
    return initial;
  }
}

/** Storage that is full, barred or damaged never stops the page: the state then lasts the visit. */
export function rememberedStore<State extends object>(
  name: string,
  initial: State,
): UseBoundStore<StoreApi<State>> {
  const key = `ten52.${name}`;
  const store = create<State>(() => recall(key, initial));
  store.subscribe((state) => {
    try {
      localStorage.setItem(key, JSON.stringify({ version: FORMAT_VERSION, state }));
    } catch (error) {
      console.warn(`The browser will not remember ${key}.`, error);
    }
  });
  return store;
}
