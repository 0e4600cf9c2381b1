/** Lines of cells, all of one length. */
export type Block = readonly (readonly string[])[];

// A spreadsheet quotes a cell that holds a quote or a line break. Any other quote, such as a ditto mark, is just text.
const CELL = /(?:"((?:[^"\t]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;

export function readBlock(text: string): Block {
  const block: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.replace(/\r\n?/g, '\n').replace(/\n$/, '').matchAll(CELL)) {
    block.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '') break;
    if (end === '\n') block.push([]);
  }
  // A blank or short line has empty cells. Left out, they would keep old values among the new.
  const width = block.reduce((widest, line) => Math.max(widest, line.length), 0);
  return block.map((line) => [...line, ...Array<string>(width - line.length).fill('')]);
}
