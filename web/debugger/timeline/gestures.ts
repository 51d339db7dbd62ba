/** The timeline under a hand: drag to pan, pinch or wheel to zoom, and tap to choose. */
import { pan, zoom } from './framing';

const PIXELS_TO_DOUBLE = 220;
const PIXELS_IN_A_WHEEL_LINE = 20;
/** A pointer that strays no farther has tapped. */
const SLACK = 4;

export function listenForGestures(
  surface: HTMLElement,
  onTap: (event: PointerEvent) => void,
): () => void {
  /** Where each pointer that is down was last seen. */
  const pointers = new Map<number, number>();
  let strayed = 0;
  const shareAt = (x: number): number =>
    (x - surface.getBoundingClientRect().left) / surface.clientWidth;

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_WHEEL_LINE;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      pan((event.deltaX * unit) / surface.clientWidth);
    } else {
      zoom(2 ** ((-event.deltaY * unit) / PIXELS_TO_DOUBLE), shareAt(event.clientX));
    }
  }

  function onDown(event: PointerEvent): void {
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event.clientX);
    strayed = pointers.size > 1 ? Infinity : 0;
  }

  function onMove({ pointerId, clientX }: PointerEvent): void {
    const last = pointers.get(pointerId);
    if (last === undefined) return;
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    pointers.set(pointerId, clientX);
    strayed += Math.abs(clientX - last);
    if (strayed <= SLACK) return;
    if (other === undefined) return pan((last - clientX) / surface.clientWidth);
    const apart = (x: number): number => Math.max(Math.abs(x - other), SLACK);
    zoom(apart(clientX) / apart(last), shareAt(other));
  }

  function onUp(event: PointerEvent): void {
    if (pointers.delete(event.pointerId) && strayed <= SLACK) onTap(event);
  }

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  surface.addEventListener('wheel', onWheel, options);
  surface.addEventListener('pointerdown', onDown, options);
  surface.addEventListener('pointermove', onMove, options);
  surface.addEventListener('pointerup', onUp, options);
  surface.addEventListener('pointercancel', (event) => pointers.delete(event.pointerId), options);
  return () => listening.abort();
}
