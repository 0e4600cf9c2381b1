import type { UseEditorOptions } from '@tiptap/react';

/** Rich text has no tables, and would run the cells 1 and 2 together as 12. */
export function tablesAsLines(html: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  const rows = [...body.querySelectorAll('tr')];
  if (rows.length === 0) return html;
  for (const row of rows) for (const cell of [...row.cells].slice(1)) cell.prepend(' | ');
  for (const row of rows.reverse()) {
    const line = body.ownerDocument.createElement('div');
    line.append(...[...row.cells].flatMap((cell) => [...cell.childNodes]));
    row.closest('table')?.after(line);
    row.remove();
  }
  return body.innerHTML;
}

/** No Markdown shortcuts: they would eat the signs of `5 * 6 * 7`, `> 200` and `- 4`. */
export const AS_TYPED: UseEditorOptions = { enableInputRules: false, enablePasteRules: ['link'] };
