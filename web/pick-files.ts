/** Opens the browser's file picker. `chosen` is not called if the user closes it. */
export function pickFiles(
  settings: Partial<Pick<HTMLInputElement, 'multiple' | 'accept' | 'webkitdirectory'>>,
  chosen: (files: File[]) => unknown,
): void {
  const picker = Object.assign(document.createElement('input'), settings);
  picker.type = 'file';
  picker.hidden = true;
  picker.addEventListener('change', () => chosen([...picker.files!]));
  // Safari may lose the choice if the element is not in the document.
  document.querySelector('body > input[type=file]')?.remove();
  document.body.append(picker);
  picker.click();
}
