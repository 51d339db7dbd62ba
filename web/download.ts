const TIME_TO_START = 10_000;

/** Hands the browser a file to save. */
export function download(fileName: string, contents: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIME_TO_START);
}

export function downloadText(fileName: string, parts: BlobPart[]): void {
  download(fileName, new Blob(parts, { type: 'text/plain;charset=utf-8' }));
}
