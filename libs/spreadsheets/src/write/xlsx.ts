import { once } from 'node:events';
import { PassThrough, type Readable } from 'node:stream';
import yazl from 'yazl';
import { NumberStyles } from './number-styles';
import type { OutgoingSheet } from './sheet';
import { rowXml, SHEET_END, sheetPath, sheetStart, workbookParts } from './xlsx-parts';

const MOST_LINES = 1_048_576;
const LONGEST_NAME = 31;

/** Sheet names differ by more than case. Excel keeps `History` for itself. */
function freeName(wanted: string, taken: readonly string[]): string {
  const used = new Set(['history', ...taken.map((name) => name.toLowerCase())]);
  for (let count = 1; ; count += 1) {
    const suffix = count > 1 ? ` (${count})` : '';
    const name = wanted.replace(/[\\/?*[\]:']/g, '_').slice(0, LONGEST_NAME - suffix.length) + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** Reads lines only as fast as the workbook is taken. Lines past a sheet's last go on in another. */
export function writeXlsx(sheets: readonly OutgoingSheet[], mostLines = MOST_LINES): Readable {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const closed = new AbortController();
  output.on('close', () => closed.abort());
  const names: string[] = [];
  const numbers = new NumberStyles();

  const open = ({ name, headers }: OutgoingSheet): PassThrough => {
    const part = new PassThrough();
    zip.addReadStream(part, `xl/${sheetPath(names.length)}`, { compressionLevel: 3 });
    names.push(freeName(name, names));
    part.write(sheetStart(headers));
    return part;
  };

  const writeSheet = async (sheet: OutgoingSheet): Promise<void> => {
    let [part, count] = [open(sheet), 1];
    for await (const batch of sheet.lines()) {
      let xml = '';
      for (const line of batch) {
        if (count === mostLines) {
          part.end(xml + SHEET_END);
          [part, count, xml] = [open(sheet), 1, ''];
        }
        xml += rowXml(line, ++count, numbers);
      }
      if (!part.write(xml)) await once(part, 'drain', { signal: closed.signal });
      closed.signal.throwIfAborted();
    }
    part.end(SHEET_END);
  };

  const writeAll = async (): Promise<void> => {
    for (const sheet of sheets) await writeSheet(sheet);
    for (const [path, xml] of Object.entries(workbookParts(names, numbers)))
      zip.addBuffer(Buffer.from(xml), path);
    zip.end();
  };
  const fail = (error: Error): void => void output.destroy(error);
  zip.on('error', fail);
  writeAll().catch(fail);
  return output;
}
