/** Two printers stand side by side. With more there is room for one, which the user chooses. */
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { devicesOfKind, useRoom } from '../stores/room';

/** Holds the printer's place until the worker has said what devices there are. */
const STANDARD_PRINTER = 0x00e;

export const MOST_PRINTERS_SHOWN = 2;

export const useChosenPrinter = create<{ readonly address?: number }>(() => ({}));

export function useShownPrinters(): number[] {
  const chosen = useChosenPrinter((state) => state.address);
  return useRoom(
    useShallow(({ devices }) => {
      const addresses = devicesOfKind(devices, 'printer').map((printer) => printer.deviceAddress);
      if (addresses.length === 0) return [STANDARD_PRINTER];
      if (addresses.length <= MOST_PRINTERS_SHOWN) return addresses;
      return [addresses.find((address) => address === chosen) ?? addresses[0]];
    }),
  );
}
