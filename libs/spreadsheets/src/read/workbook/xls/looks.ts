// SheetJS gives a cell's value and format, but not its font. These few records of [MS-XLS] hold that.
import type { Run } from '../sheet';

type Font = Omit<Run, 'text'>;
type Runs = readonly { readonly from: number; readonly font?: Font }[];

export interface CellFonts {
  readonly font?: Font;
  /** Where the font changes within a text. */
  readonly runs?: Runs;
}

export interface SheetLooks {
  readonly fontsAt: (row: number, column: number) => CellFonts | undefined;
  readonly hiddenRows: ReadonlySet<number>;
}

interface BiffRecord {
  readonly type: number;
  /** Its own data, then that of each record that continues it. */
  readonly parts: [Buffer, ...Buffer[]];
}

const [BOF, EOF, CONTINUE, SHEET, FONT, STYLE] = [0x809, 0x0a, 0x3c, 0x85, 0x31, 0xe0];
const [STRINGS, ROW, SHARED_TEXT, NUMBERS] = [0xfc, 0x208, 0xfd, 0xbd];
const SINGLE_CELLS = new Set([SHARED_TEXT, 0x06, 0xd6, 0x203, 0x204, 0x205, 0x27e]);

/** From a BOF to its EOF, without the charts in between. */
function recordsFrom(stream: Buffer, start: number): BiffRecord[] {
  const records: BiffRecord[] = [];
  for (let at = start, depth = 0; at + 4 <= stream.length;) {
    const type = stream.readUInt16LE(at);
    const data = stream.subarray(at + 4, (at += 4 + stream.readUInt16LE(at + 2)));
    if (type === BOF) depth += 1;
    else if (type === EOF) depth -= 1;
    else if (depth === 1 && type === CONTINUE) records.at(-1)?.parts.push(data);
    else if (depth === 1) records.push({ type, parts: [data] });
    if (depth < 1) break;
  }
  return records;
}

/** One for each sheet, in their order. */
export function readLooks(stream: Buffer): (() => SheetLooks)[] {
  const globals = recordsFrom(stream, 0);
  const dataOf = (wanted: number): Buffer[] =>
    globals.filter(({ type }) => type === wanted).map(({ parts }) => parts[0]);
  const fonts = dataOf(FONT).map((data) => ({
    isStruck: (data.readUInt16LE(2) & 8) !== 0,
    isRaised: data[8] === 1,
  }));
  // No font has the number 4.
  const fontOf = (number: number): Font | undefined => fonts[number > 4 ? number - 1 : number];
  const styles = dataOf(STYLE).map((data) => fontOf(data.readUInt16LE(0)));
  const strings = runsOfStrings(globals.find(({ type }) => type === STRINGS)?.parts ?? [], fontOf);

  return dataOf(SHEET).map((sheet) => () => {
    const [cells, hiddenRows] = [new Map<number, CellFonts>(), new Set<number>()];
    const note = (row: number, column: number, style: number, runs?: Runs): void => {
      const font = styles[style];
      if (font?.isStruck || runs) cells.set(row * 65_536 + column, { font, runs });
    };
    for (const { type, parts } of recordsFrom(stream, sheet.readUInt32LE(0))) {
      const word = (at: number): number => parts[0].readUInt16LE(at);
      if (type === ROW && word(12) & 0x20) hiddenRows.add(word(0));
      if (SINGLE_CELLS.has(type))
        note(
          word(0),
          word(2),
          word(4),
          type === SHARED_TEXT ? strings.get(parts[0].readUInt32LE(6)) : undefined,
        );
      if (type === NUMBERS)
        for (let at = 0; at * 6 + 6 < parts[0].length; at += 1) note(word(0), word(2) + at, word(4 + at * 6));
    }
    return { hiddenRows, fontsAt: (row, column) => cells.get(row * 65_536 + column) };
  });
}

/** By the number of each shared string that has any. */
function runsOfStrings(
  parts: readonly Buffer[],
  fontOf: (number: number) => Font | undefined,
): Map<number, Runs> {
  const all = Buffer.concat(parts);
  const found = new Map<number, Runs>();
  let [at, part, partEnd] = [8, 0, parts[0]?.length ?? 0];
  const take = (size: number): number => all.readUIntLE((at += size) - size, size);

  for (let number = 0; at + 3 <= all.length; number += 1) {
    let [left, flags] = [take(2), take(1)];
    const [runCount, phonetic] = [flags & 8 ? take(2) : 0, flags & 4 ? take(4) : 0];
    while (at > partEnd) partEnd += parts[++part]?.length ?? Infinity;
    // Where a text goes on in the next record, a byte says again how wide its characters are.
    for (;;) {
      const width = (flags & 1) + 1;
      const here = Math.min(left, Math.floor((partEnd - at) / width));
      at += here * width;
      if ((left -= here) === 0) break;
      at = partEnd;
      partEnd += parts[++part]?.length ?? Infinity;
      flags = take(1);
    }
    const runs = Array.from({ length: runCount }, () => ({ from: take(2), font: fontOf(take(2)) }));
    if (runCount > 0) found.set(number, runs);
    at += phonetic;
  }
  return found;
}
