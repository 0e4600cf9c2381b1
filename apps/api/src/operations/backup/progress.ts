import type { Table } from './manifest';

const EVERY_MS = 2_000;
const NEWLINE = 10;

export const say = (line: string): void => void process.stderr.write(`${line}\n`);
export const figure = (count: number): string => count.toLocaleString('en');
export const rowsIn = (tables: readonly Table[]): number => tables.reduce((sum, { rows }) => sum + rows, 0);

/** Gives a function that passes a table's rows on, counts them, and tells how far the whole has come. */
export function progressOver(
  tables: readonly Table[],
): (table: Table, chunks: AsyncIterable<Buffer>) => AsyncGenerator<Buffer> {
  const total = rowsIn(tables);
  let done = 0;
  return async function* ({ name, rows }, chunks) {
    let seen = 0;
    let toldAt = Date.now();
    const tell = (): void => {
      const percent = String(Math.floor((100 * (done + seen)) / total)).padStart(3);
      say(`${percent}% ${name}: ${figure(seen)} of ${figure(rows)}`);
      toldAt = Date.now();
    };
    for await (const chunk of chunks) {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) seen += 1;
      yield chunk;
      if (Date.now() - toldAt > EVERY_MS) tell();
    }
    if (seen !== rows) throw new Error(`${name} should have ${rows} rows, but has ${seen}`);
    if (rows > 0) tell();
    done += rows;
  };
}
