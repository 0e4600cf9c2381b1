import { limitExceeded } from '@benchform/form-engine';
import { CsvError, parse } from 'csv-parse';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { Unusable } from '../findings';
import { type Grid, LineList, MOST_CELLS, MOST_COLUMNS, tooManyCells } from '../grid';
import type { DelimiterName } from '../options';
import { countBreaks } from './decode';

// No text holds U+FFFF, so a line stays one cell, while its quotes are still read.
export const DELIMITERS = { tab: '\t', semicolon: ';', comma: ',', pipe: '|', none: '\uffff' } as const;

const CHUNK = 64 * 1024;
// A spreadsheet can write a line of bare separators for each of its 1,048,576 rows.
const MOST_RECORDS = 1_100_000;
// The parser builds an error for each, which is slow.
const MOST_UNEVEN = 60_000;

interface Splitting {
  readonly delimiter: DelimiterName;
  readonly keepsSpaces: boolean;
  /** Only the start of a file is being tried, so it may end anywhere. */
  readonly isSample?: boolean;
}

export async function split(
  text: string,
  { delimiter: name, keepsSpaces, isSample }: Splitting,
): Promise<Grid> {
  const list = new LineList();
  // A delimiter that is only being tried must not get the file refused.
  const add: LineList['add'] = (number, cells, last) =>
    list.add(number, isSample ? cells.slice(0, MOST_COLUMNS) : cells, last);
  if (name === 'space' || name === 'spaces') {
    let [number, from] = [1, 0];
    for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
      number += countBreaks(text.slice(from, index));
      from = index + line.length;
      if (number > MOST_RECORDS) throw tooManyRecords();
      add(
        number,
        line.trim().split(name === 'space' ? /(?<!\s)\s+(?![\s([])/ : /\s{2,}|\t/, MOST_COLUMNS + 1),
      );
    }
    return { lines: list.lines, delimiter: ' ' };
  }

  const delimiter = DELIMITERS[name];
  for (let at = -1, count = 0; (at = text.indexOf(delimiter, at + 1)) >= 0;)
    if (++count > MOST_CELLS) throw tooManyCells();

  // The parser's own way of allowing spaces after a closing quote refuses a cell such as `"Best" sample`.
  const padding = new RegExp(`(?<!")((?:""){0,20}") +(?=[${delimiter}\\r\\n]|$)`, 'g');
  const bytes = Buffer.from(keepsSpaces ? text : text.replace(padding, '$1'));

  // Counted here, because the parser takes a CRLF inside quotes for two lines.
  let linesRead = 0;
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: !keepsSpaces,
    on_record(cells, { empty_lines, invalid_field_length }) {
      const first = linesRead + empty_lines + 1;
      linesRead += cells.reduce((sum, cell) => sum + (/[\r\n]/.test(cell) ? countBreaks(cell) : 0), 1);
      if (linesRead > MOST_RECORDS) throw tooManyRecords();
      if (invalid_field_length > MOST_UNEVEN)
        throw limitExceeded('The file has more than 60,000 lines of uneven length.');
      add(first, cells, linesRead + empty_lines);
      return null;
    },
  });
  try {
    await pipeline(inChunks(bytes), parser.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = linesRead + parser.info.empty_lines + 1;
    const message = `Line ${line} opens a quote (") that is not closed. Mend the line, or choose another \`delimiter\`.`;
    if (!isSample) throw new Unusable('UNCLOSED_QUOTE', message, { line, option: 'delimiter' });
  }
  return { lines: list.lines, delimiter };
}

function tooManyRecords(): Error {
  return limitExceeded('The file has more than 1,100,000 lines, counting the empty ones.');
}

/** Other requests get their turn between chunks. */
async function* inChunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK) {
    if (at > 0) await setImmediate();
    yield bytes.subarray(at, at + CHUNK);
  }
}
