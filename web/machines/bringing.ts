/** A zip, a folder or a configuration that the user has dropped or chosen. */
import { type BroughtFile, BundleLimit } from '../../shared/protocol/machines';
import { emulator } from '../emulator';
import { importLooseFiles } from '../library/importing';
import { openDialog } from '../stores/dialog';
import { attempt, notify } from '../stores/notices';
import type { DeviceState } from '../../shared/protocol/devices';

/** More would bury the library, and can be dropped by themselves. */
const MOST_LOOSE_MEDIA = 20;

async function importMedia(
  files: BroughtFile[],
  paths: readonly string[],
  device?: DeviceState,
): Promise<void> {
  const what = files.length === 1 ? files[0].path : 'What you brought';
  if (paths.length === 0)
    throw new Error(`${what} holds no Hercules configuration, and no reel, pack or deck.`);
  if (paths.length > MOST_LOOSE_MEDIA) {
    throw new Error(
      `${what} holds no Hercules configuration, and ${paths.length} reels, packs or decks. Drop those that you want by themselves.`,
    );
  }
  for (const path of paths) {
    const unpacked = emulator.unpackFile(files, path);
    await attempt(
      unpacked.then((file) => importLooseFiles([file], paths.length === 1 ? device : undefined)),
    );
  }
}

async function bring(files: BroughtFile[], device?: DeviceState): Promise<void> {
  const { configurations, media } = await emulator.surveyBundle(files);
  if (configurations.length > 0) openDialog({ kind: 'bring-system', files, configurations });
  else await importMedia(files, media, device);
}

/** With no configuration among them, a single reel or pack goes on `device`. */
export function bringFiles(files: readonly File[], device?: DeviceState): Promise<void> {
  return bring(
    files.map((file) => ({ path: file.webkitRelativePath || file.name, file })),
    device,
  );
}

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A folder is given a hundred entries at a time.
  while (entries.length <= BundleLimit.Files) {
    const more = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (more.length === 0) break;
    entries.push(...more);
  }
  return entries;
}

export async function bringFolders(dropped: readonly FileSystemEntry[]): Promise<void> {
  const files: BroughtFile[] = [];
  const waiting = [...dropped];
  for (const entry of waiting) {
    const path = entry.fullPath.replace(/^\//, '');
    if (entry.name.startsWith('.') || path.split('/').length > BundleLimit.FolderDepth) continue;
    if (waiting.length > BundleLimit.Files)
      throw new Error(`More than ${BundleLimit.Files} files cannot be brought at once.`);
    if (entry.isDirectory) {
      waiting.push(...(await entriesIn(entry as FileSystemDirectoryEntry)));
    } else {
      const fileEntry = entry as FileSystemFileEntry;
      await new Promise<File>(fileEntry.file.bind(fileEntry)).then(
        (file) => files.push({ path, file }),
        () => notify({ severity: 'warning', message: `${path} cannot be read.` }),
      );
    }
  }
  await bring(files);
}
