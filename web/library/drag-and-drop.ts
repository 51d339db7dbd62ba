/** Dragging an item from the library, or a file from the desktop. */
import type { DOMAttributes, DragEvent } from 'react';
import type { DeviceState } from '../../shared/protocol/devices';
import { putOn } from '../drives/mounting';
import { attempt } from '../stores/notices';
import { useRoom } from '../stores/room';
import { importFiles } from './importing';

const ITEM_TYPE = 'application/x-ten52-item';

export function startDrag(event: DragEvent, itemId: string): void {
  event.dataTransfer.setData(ITEM_TYPE, itemId);
}

function takeFiles({ items, files }: DataTransfer, device?: DeviceState): void {
  // A drop gives up its entries only while it is being handled.
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return void importFiles([...files], device);
  void attempt(import('../machines/bringing').then(({ bringFolders }) => bringFolders(entries)));
}

/** Handlers that make an element stand for `device`. With no device it takes only files. */
export function dropTarget(device?: DeviceState): DOMAttributes<HTMLElement> {
  function claim(event: DragEvent): boolean {
    const { types } = event.dataTransfer;
    if (!types.includes('Files') && !(device && types.includes(ITEM_TYPE))) return false;
    event.preventDefault();
    event.stopPropagation();
    return true;
  }

  return {
    onDragOver(event) {
      if (claim(event)) event.currentTarget.toggleAttribute('data-drop', true);
    },
    onDragLeave(event) {
      event.currentTarget.removeAttribute('data-drop');
    },
    onDrop(event) {
      event.currentTarget.removeAttribute('data-drop');
      if (!claim(event)) return;
      const id = event.dataTransfer.getData(ITEM_TYPE);
      const item = useRoom.getState().library.find((candidate) => candidate.id === id);
      if (item && device) putOn(device, item);
      else takeFiles(event.dataTransfer, device);
    },
  };
}
