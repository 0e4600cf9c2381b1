import type { TemplateFile } from '@benchform/form-engine';

/** Shows the browser's file picker. Gives nothing when it is dismissed. */
export async function chooseTemplateFile(): Promise<TemplateFile | undefined> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,application/json',
  });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  const file = input.files?.[0];
  // Loaded only now, because it brings the engine with it.
  return file && (await import('./template-files')).openTemplateFile(file);
}
