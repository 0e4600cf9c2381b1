import { type Grid, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import type { DataLine } from '../layout/found-table';

interface Well {
  readonly line: Line;
  /** In the file, from 0. */
  readonly at: number;
  /** On the plate: the row from 0, and the column from 1. */
  readonly row: number;
  readonly column: number;
}

/** One value for each well. Several may share a header, as wavelengths or times do. */
export interface Plate {
  readonly layout: 'lettered' | 'unlettered' | 'along';
  readonly header: Line;
  readonly lines: readonly Line[];
  /** What tells it from the others under its header. */
  readonly label: string;
  /** The file's column after the last well. */
  readonly end: number;
  readonly wells: () => Well[];
}

/** Cells of a header that count up by one. */
interface Numbering {
  readonly from: number;
  readonly first: number;
  readonly width: number;
}

export const PLATE_HEADERS: readonly string[] = ['Well', 'Value', 'Row', 'Column'];

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'AA', 'AB', 'AC', 'AD', 'AE', 'AF'];
const HEIGHTS: Readonly<Record<number, number>> = { 3: 2, 4: 3, 6: 4, 8: 6, 12: 8, 24: 16, 48: 32 };
const WELL = /^(A?[A-Z])0?([1-9]\d?)$/;
const CORNER = /^(|<>|[\\/]|rows?|wells?|row ?[\\/] ?col(umn)?s?)$/i;
const MOST_PLATES = 500;
const MOST_LAYERS = 30;

/** Every plate, in the file's order. */
export function findPlates({ lines, delimiter }: Grid): Plate[] {
  const plates: Plate[] = [];
  for (let at = 0; at < lines.length - 1 && plates.length < MOST_PLATES; at += 1) {
    const header = lines[at] as Line;
    const numberings = numberingsIn(header);
    const isApart = at === 0 || header.followsGap || !lines[at - 1]?.cells.slice(1).some(holdsMeasure);
    const under = numberings.flatMap((numbering, index) => {
      const own =
        lettered(lines, at, numbering, isApart) ?? unlettered(lines, at, numbering, numberings, isApart);
      const side = numberings.length > 1 ? `grid ${index + 1} of ${numberings.length}` : '';
      return own.map((plate) => ({ ...plate, label: [plate.label, side].filter(Boolean).join(', ') }));
    });
    // Spaces do not show which cells are empty.
    const found = (under.length > 0 ? under : along(lines, at)).filter(
      (plate) =>
        delimiter !== ' ' ||
        (plate.layout !== 'unlettered' && plate.lines.every(({ cells }) => cells.length >= plate.end)),
    );
    plates.push(...found.sort((a, b) => Number(a.lines[0]?.number) - Number(b.lines[0]?.number)));
    const last = Math.max(0, ...found.map((plate) => Number(plate.lines.at(-1)?.number)));
    while (Number(lines[at + 1]?.number) <= last) at += 1;
  }
  return plates.slice(0, MOST_PLATES);
}

function numberingsIn({ cells }: Line): Numbering[] {
  const numberAt = (column: number): number => {
    const text = textOf(cells[column]);
    return text.length < 6 && /^\d\d?([.,]0+)?$/.test(text) ? parseInt(text, 10) : NaN;
  };
  const numberings: Numbering[] = [];
  for (let from = 0; from < cells.length && numberings.length < MOST_LAYERS; from += 1) {
    const first = numberAt(from);
    let width = 1;
    while (first > 0 && numberAt(from + width) === first + width) width += 1;
    if (width > 1 && first + width <= 49) numberings.push({ from, first, width });
    from += width - 1;
  }
  return numberings;
}

function gridOf(
  layout: Plate['layout'],
  header: Line,
  { from, first, width }: Numbering,
  rows: readonly { readonly line: Line; readonly row: number }[],
  label: string,
): Plate {
  const wells = (): Well[] =>
    rows.flatMap((each) =>
      Array.from({ length: width }, (_, index) => ({ ...each, at: from + index, column: first + index })),
    );
  return { layout, header, label, wells, lines: rows.map(({ line }) => line), end: from + width };
}

/** Any of the rows, in their order. A reader that writes several lines for each letter has a plate for each of them. */
function lettered(
  lines: readonly Line[],
  at: number,
  written: Numbering,
  isApart: boolean,
): Plate[] | undefined {
  const header = lines[at] as Line;
  // Some programs leave out the corner above the letters.
  const numbering = { ...written, from: Math.max(written.from, 1) };
  const { from, first, width } = numbering;
  const isFullWidth = first === 1 && width >= 12 && width in HEIGHTS;
  const letters =
    lines[at + 1]?.cells
      .slice(0, from)
      .findLastIndex((cell) => LETTERS.includes(textOf(cell).toUpperCase())) ?? -1;
  const hasCorner = written.from === 0 || CORNER.test(textOf(header.cells[letters]));
  if (letters < 0 || !(isFullWidth || (isApart && hasCorner))) return undefined;

  const rows: { row: number; layers: Line[] }[] = [];
  for (const line of lines.slice(at + 1, at + 1 + LETTERS.length * MOST_LAYERS)) {
    const [letter, last] = [textOf(line.cells[letters]), rows.at(-1)];
    // Past Z, some go on in small letters.
    const row = LETTERS.indexOf(
      Number(last?.row) >= 25 && /^[a-f]$/.test(letter) ? `A${letter.toUpperCase()}` : letter.toUpperCase(),
    );
    const depth = rows.length > 1 ? Number(rows[0]?.layers.length) : MOST_LAYERS;
    if (row > (last?.row ?? -1)) rows.push({ row, layers: [line] });
    else if (
      last &&
      letter === '' &&
      last.layers.length < depth &&
      !numberingsIn(line).some((each) => each.first === first && each.width === width)
    )
      last.layers.push(line);
    else break;
  }
  const depth = rows.length > 1 ? Number(rows[0]?.layers.length) : 1;
  return Array.from({ length: depth }, (_, layer) => {
    const own = rows.flatMap(({ row, layers }) => (layers[layer] ? [{ row, line: layers[layer] }] : []));
    const label = isFilled(header.cells[from + width]) ? '' : textOf(own[0]?.line.cells[from + width]);
    return gridOf('lettered', header, numbering, own, LETTERS.includes(label) ? '' : label);
  });
}

/** A line's place under the header tells its row. A time, a wavelength or a temperature beside it starts a plate. */
function unlettered(
  lines: readonly Line[],
  at: number,
  numbering: Numbering,
  all: readonly Numbering[],
  isApart: boolean,
): Plate[] {
  const header = lines[at] as Line;
  const { first, width } = numbering;
  const margin = all[0]?.from ?? 0;
  const height = first === 1 ? HEIGHTS[width] : undefined;
  const isReaders = header.cells.slice(0, margin).some((cell) => /^temp/i.test(textOf(cell)));
  if (height === undefined || (width < 12 && !isReaders)) return [];

  const isLabelled = ({ cells }: Line): boolean => cells.slice(0, margin).some(isFilled);
  const run: Line[] = [];
  for (let next = at + 1; next < lines.length && run.length < MOST_PLATES * height; next += 1) {
    const line = lines[next] as Line;
    const labels = line.cells.slice(0, margin).filter(isFilled);
    const values = line.cells.slice(margin).filter(isFilled);
    const isHeader =
      run.length > 0 &&
      !labels.some(holdsMeasure) &&
      numberingsIn(line).some((each) => each.width === width && each.first === 1);
    const isOfGrid =
      margin > 0 && labels.every(holdsMeasure) ? true : values.filter(holdsMeasure).length >= width / 2;
    if (isHeader || !isOfGrid) break;
    run.push(line);
  }

  const inOrder = (group: readonly Line[]): { line: Line; row: number }[] =>
    group.map((line, row) => ({ line, row }));
  if (run.length > 1 && run.every(isLabelled))
    return run.length === height && isApart
      ? [gridOf('unlettered', header, numbering, inOrder(run), '')]
      : [];
  const groups: Line[][] = [];
  for (const line of run) {
    const group = groups.at(-1);
    if (group && !isLabelled(line) && group.length < height) group.push(line);
    else groups.push([line]);
  }
  // Some programs end each line twice.
  const step = at > 0 && lines.slice(1, at + 3).every(({ followsGap }) => followsGap) ? 2 : 1;
  return groups.flatMap((group, index) => {
    const [top] = group as [Line];
    const origin = isLabelled(top) ? top.number : index === 0 ? header.number + step : NaN;
    const placed = group.map((line) => ({ line, row: (line.number - origin) / step }));
    const rows =
      group.length === height
        ? inOrder(group)
        : placed.filter(({ row }) => Number.isInteger(row) && row < height);
    const label = margin > 1 ? textOf(top.cells[0]) : '';
    const isPlate = rows.length === group.length && (rows.length > 1 || isReaders);
    return isPlate ? [gridOf('unlettered', header, numbering, rows, label)] : [];
  });
}

/** The header names the wells, and each line under it is a plate. */
function along(lines: readonly Line[], at: number): Plate[] {
  const header = lines[at] as Line;
  const runs: Omit<Well, 'line'>[][] = [[]];
  for (const [index, cell] of header.cells.entries()) {
    const [, letter = '', number] = (typeof cell === 'string' && WELL.exec(textOf(cell))) || [];
    const well = { at: index, row: LETTERS.indexOf(letter), column: Number(number) };
    if (well.row < 0 || well.column > 48) continue;
    const start = runs.at(-1)?.[0];
    if (start?.row === well.row && start.column === well.column) runs.push([]);
    runs.at(-1)?.push(well);
  }
  const named = runs.flat();
  const margin = named[0]?.at ?? 0;
  const isHeader =
    runs.every(({ length }) => length > 1) && named.length * 2 >= header.cells.filter(isFilled).length;
  if (!isHeader || header.cells.some(holdsMeasure)) return [];

  const plates: Plate[] = [];
  for (let next = at + 1; next < lines.length && plates.length < MOST_PLATES; next += 1) {
    const line = lines[next] as Line;
    const isApart = next > at + 1 && line.followsGap && !lines[next - 1]?.followsGap;
    if (isApart || !named.some((well) => holdsMeasure(line.cells[well.at]))) break;
    const beside = margin > 1 ? textOf(line.cells[0]) : '';
    for (const [index, run] of runs.entries()) {
      const label = [beside, runs.length > 1 && `set ${index + 1} of ${runs.length}`]
        .filter(Boolean)
        .join(', ');
      const wells = (): Well[] => run.map((well) => ({ ...well, line }));
      plates.push({ layout: 'along', header, lines: [line], label, wells, end: Number(run.at(-1)?.at) + 1 });
    }
  }
  return plates;
}

/**
 * Each well with the cells that `PLATE_HEADERS` names. Rows and columns that were not read give none,
 * unless the grid spells out a whole plate.
 */
export function unfold({ layout, wells }: Plate): { rows: DataLine[]; isWhole: boolean } {
  const all = wells();
  const isPlateOf = (some: readonly Well[]): boolean => {
    const width = Math.max(0, ...some.map(({ column }) => column));
    return width >= 6 && some.length === width * Number(HEIGHTS[width]);
  };
  const filled = all.filter(({ line, at }) => isFilled(line.cells[at]));
  const [rows, columns] = [
    new Set(filled.map(({ row }) => row)),
    new Set(filled.map(({ column }) => column)),
  ];
  const taken =
    layout === 'lettered' && isPlateOf(all)
      ? all
      : all.filter(({ row, column }) => rows.has(row) && columns.has(column));
  return {
    isWhole: isPlateOf(taken),
    rows: taken.map(({ line, at, row, column }) => ({
      number: line.number,
      column: at,
      cells: [`${LETTERS[row]}${column}`, line.cells[at] ?? '', LETTERS[row] ?? '', String(column)],
      followsGap: false,
      struck: line.struck?.includes(at) ? [1] : undefined,
    })),
  };
}

/** A line with a number past the last well: its cells have shifted. One wavelength beside every line is a label. */
export function overlongLine({ header, lines, end, layout }: Plate): Line | undefined {
  if (isFilled(header.cells[end])) return undefined;
  const beyond = new Set(lines.map(({ cells }) => textOf(cells[end])));
  const isLabel =
    layout === 'lettered' && beyond.size === 1 && !lines.some(({ cells }) => isFilled(cells[end + 1]));
  return isLabel ? undefined : lines.find(({ cells }) => /^-?[\d.,]+$/.test(textOf(cells[end])));
}
