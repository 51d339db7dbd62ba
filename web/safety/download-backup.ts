import { download } from '../download';
import { emulator } from '../emulator';

export async function downloadBackup(): Promise<void> {
  const { fileName, contents } = await emulator.backUp();
  download(fileName, contents);
}
