import { LIMITS, readTemplateFile, type TemplateFile } from '@benchform/form-engine';
import { graphql, send } from '../../platform/api/graphql';

const FILE = graphql(`
  query TemplateFile($id: ID!) {
    templateVersion(id: $id) {
      templateFile
    }
  }
`);

export async function downloadTemplate(
  template: { readonly name: string },
  { id, number }: { readonly id: string; readonly number: number },
): Promise<void> {
  const { templateVersion } = await send(FILE, { id });
  if (!templateVersion) throw new Error('This version has been deleted.');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([templateVersion.templateFile], { type: 'application/json' }));
  link.download = `${
    template.name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'template'
  }-v${number}.json`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function openTemplateFile(file: File): Promise<TemplateFile> {
  if (file.size > LIMITS.bytes) throw new Error('The file is larger than 32 MB.');
  return readTemplateFile(decodeText(new Uint8Array(await file.arrayBuffer())));
}

/** Windows editors add a byte-order mark, or save as UTF-16. In another code page, µ and ° could only be guessed. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('The file is not UTF-8 text. Save it again with that encoding.');
  }
}
