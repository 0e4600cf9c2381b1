import { stringify } from 'csv-stringify/sync';
import { Readable } from 'node:stream';
import type { OutgoingCell, OutgoingSheet } from './sheet';

/** A spreadsheet would run such text as a formula. An apostrophe is doubled too, so that it can be undone. */
const NEEDS_APOSTROPHE = /^[\t\r']|^\s*[=+\-@＝＋－＠]/;

function spell(cell: OutgoingCell): string {
  if (typeof cell === 'string') return NEEDS_APOSTROPHE.test(cell) ? `'${cell}` : cell;
  if (cell === null) return '';
  if (typeof cell !== 'object') return String(cell);
  if ('time' in cell) return cell.time;
  return 'digits' in cell ? cell.digits : cell.day;
}

function linesOf(lines: readonly (readonly OutgoingCell[])[]): string {
  // Where Excel splits at semicolons, one inside an unquoted cell would start a cell of its own.
  return stringify(
    lines.map((line) => line.map(spell)),
    { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ },
  );
}

/** UTF-8 with a byte-order mark, without which Excel reads it in the system's code page. */
export function writeCsv({ headers, lines }: OutgoingSheet): Readable {
  async function* pieces(): AsyncGenerator<string> {
    yield `\ufeff${linesOf([headers])}`;
    for await (const batch of lines()) yield linesOf(batch);
  }
  return Readable.from(pieces(), { objectMode: false });
}
