/** All that can be done with an item of the library. */
import { cuu } from '../../shared/format';
import { EXPORT_FORMATS, type ExportFormat, type LibraryItem } from '../../shared/protocol/library';
import { editDeck } from '../cards/draft-store';
import type { MenuItem } from '../controls/menu';
import { download } from '../download';
import { driveWantedBy, fits, putOn } from '../drives/mounting';
import { emulator } from '../emulator';
import { openDialog } from '../stores/dialog';
import { attempt, notify } from '../stores/notices';
import { useRoom } from '../stores/room';

const FORMAT_NAMES: Record<ExportFormat, string> = {
  aws: 'AWS',
  het: 'HET',
  tap: 'SIMH tape',
  ckd: 'CKD',
  cckd: 'compressed CCKD',
  imd: 'ImageDisk',
  img: 'plain sectors',
  text: 'text',
  ebcdic: 'EBCDIC cards',
};

async function exportItem(id: string, format: ExportFormat): Promise<void> {
  const { fileName, contents } = await emulator.exportItem(id, format);
  download(fileName, contents);
}

async function remove({ id, name }: LibraryItem): Promise<void> {
  await emulator.remove(id);
  notify({
    severity: 'information',
    message: `Deleted "${name}".`,
    remedy: { label: 'Undo', run: () => void attempt(emulator.undoRemove(id)) },
  });
}

export function inspect(item: LibraryItem): void {
  if (item.kind === 'deck' && !item.binary) editDeck(item);
  else openDialog({ kind: 'inspect', id: item.id });
}

function noDrive(item: LibraryItem): MenuItem {
  return {
    label: `This machine has no ${driveWantedBy(item)}`,
    detail: 'Give the machine one, or ADD one while DOS is loading.',
    startsGroup: true,
    disabled: true,
    run: () => undefined,
  };
}

export function itemMenu(item: LibraryItem): MenuItem[] {
  const { id, kind } = item;
  const verb = kind === 'deck' ? 'Put in reader' : 'Mount on';
  const devices = useRoom.getState().devices.filter((device) => fits(item, device));
  return [
    { label: kind === 'deck' && !item.binary ? 'Edit' : 'Inspect…', run: () => inspect(item) },
    { label: 'Rename…', run: () => openDialog({ kind: 'rename', id }) },
    { label: 'Duplicate', run: () => attempt(emulator.duplicate(id)) },
    { label: 'Delete', run: () => attempt(remove(item)) },
    ...EXPORT_FORMATS[kind].map((format, i) => ({
      label: `Export as ${FORMAT_NAMES[format]}`,
      startsGroup: i === 0,
      run: () => attempt(exportItem(id, format)),
    })),
    ...devices.map((device, i) => ({
      label: `${verb} ${cuu(device.deviceAddress)}`,
      startsGroup: i === 0,
      run: () => putOn(device, item),
    })),
    ...(devices.length === 0 ? [noDrive(item)] : []),
  ];
}
