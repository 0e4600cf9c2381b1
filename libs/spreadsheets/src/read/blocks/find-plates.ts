import { type Grid, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import { HEIGHTS, LETTERS, type Plate, type Well } from './plate';

/** Cells of a header that count up by one. */
interface Numbering {
  readonly from: number;
  readonly first: number;
  readonly width: number;
}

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
  const isReaders = header.cells.slice(0, margin).some((cell) => /^temp/i.test(textOf(cell)));
  // Beside a temperature, any numbers are some of a plate's columns.
  const height =
    (first === 1 && width >= 12 ? HEIGHTS[width] : undefined) ?? (isReaders ? LETTERS.length : 0);
  if (height === 0) return [];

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
    const beside = margin > 1 || !holdsMeasure(line.cells[0]) ? textOf(line.cells.slice(0, margin)[0]) : '';
    const values = named.map((well) => line.cells[well.at]).filter(isFilled);
    const isCaptioned = beside !== '' && !holdsMeasure(beside);
    if (isCaptioned && line.followsGap && plates.length > 0) break;
    // A line such as `Sample, x, y, z` tells of the same wells.
    if (!values.some(holdsMeasure)) {
      if (isCaptioned && values.length * 2 > named.length && !line.followsGap) continue;
      break;
    }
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
