import { quote } from '@benchform/form-engine';
import type { Reading, TakenFile } from '@benchform/spreadsheets';
import type { ImportOptions } from './import-options';

const MOST_NAMED = 20;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The user's own reason, then what a reviewer must know about where the values came from. */
export function historyReason(
  { issues, outline }: Reading,
  { rows, emptied }: TakenFile,
  options: ImportOptions,
  /** For the form's own fields: how many got a value. */
  values?: number,
): string {
  const own = options.reason?.trim().replace(/[^.!?]$/, '$&.');
  const source = options.fileName ? JSON.stringify(options.fileName) : 'a file';
  const sheet = outline.sheet && Number(outline.sheets?.length) > 1 ? `, sheet ${quote(outline.sheet)}` : '';
  const part = outline.block === 'all' ? undefined : outline.blocks?.[Number(outline.block) - 1];
  const block = part
    ? `, the ${part.kind} at line ${part.line}${part.title && ` (${quote(part.title)})`}`
    : '';
  const replacing = options.mode === 'replace' ? ", replacing the table's rows" : '';
  const named = emptied
    .slice(0, MOST_NAMED)
    .map(({ line, column, text }) => `${quote(text)} at line ${line}, column ${column}`);
  const more = emptied.length > MOST_NAMED ? `; and ${emptied.length - MOST_NAMED} more` : '';
  return [
    own,
    `Imported ${values === undefined ? counted(rows.length, 'row') : counted(values, 'value')} from ${source}${sheet}${block}${replacing}.`,
    emptied.length > 0 &&
      `${counted(emptied.length, 'unreadable cell')} imported as empty: ${named.join('; ')}${more}.`,
    ...issues
      .filter(({ code }) => code === 'UNIT_MISMATCH' || code === 'UNIT_CONVERTED')
      .slice(0, MOST_NAMED)
      .map(({ message }) => message),
  ]
    .filter(Boolean)
    .join(' ');
}
