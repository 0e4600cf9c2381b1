import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { filledWidth, type Grid, type Line, textOf, TOP_LINES, usualWidth } from '../grid';
import type { Job } from '../job';
import { isAmong } from '../options';
import type { FoundTable } from './found-table';
import { findPlates, overlongLine, type Plate, PLATE_HEADERS, unfold } from './plates';
import { reportSkipped } from './skipped';

// Better than a line with one known word, which may be a title, and worse than a header with two.
const PLATE_FIT = 1.5;

const isExportHeader = (line: Line | undefined): line is Line => textOf(line?.cells[0]) === '_form_id';

/** The line that names the most fields. Of equals, the widest and then the first. */
function bestHeader(lines: readonly Line[], { names, options }: Job): { line?: Line; fit: number } {
  const { header } = options;
  if (header === 'none') return { fit: 0 };
  if (header !== undefined) {
    const line = lines.find(({ number }) => number === header);
    return { line, fit: line ? names.count(line) : 0 };
  }
  if (isExportHeader(lines[0])) return { line: lines[0], fit: Infinity };
  let best: { line?: Line; fit: number } = { fit: 0 };
  for (const line of lines.slice(0, TOP_LINES)) {
    // Headers are words, and this spares looking up every cell of a wide table of numbers.
    if (!line.cells.some((cell) => typeof cell === 'string' && /[^\d\s.,+-]/.test(cell))) continue;
    const fit = names.count(line);
    const isWider =
      fit === best.fit && best.line && filledWidth(line) > filledWidth(best.line) && isTitle(best.line, line);
    if (fit > best.fit || isWider) best = { line, fit };
  }
  return best;
}

const isTitle = (upper: Line, lower: Line): boolean => lower.followsGap || filledWidth(upper) <= 2;

/** How well lines suit the table, for choosing among delimiters or sheets. `width` is that of their header. */
export function fitOf(lines: readonly Line[], job: Job): { fit: number; width?: number } {
  const { line, fit } = bestHeader(lines, job);
  const [plate] = fit < PLATE_FIT && job.options.plate !== 'none' ? findPlates(lines) : [];
  return plate ? { fit: PLATE_FIT, width: plate.header.cells.length } : { fit, width: line?.cells.length };
}

export function findTable(grid: Grid, job: Job): FoundTable {
  const { options, outline, table } = job;
  if (grid.lines.length === 0) throw new Unusable('NO_ROWS', 'The file is empty.');
  const lines = grid.lines.filter(({ number }) => !isAmong(number, options.skip));
  reportSkipped(
    grid.lines.filter(({ number }) => isAmong(number, options.skip)),
    'as asked',
    job,
  );

  const { line: header, fit } = bestHeader(lines, job);
  const plates = findPlates(lines);
  if (plates.length > 0) outline.plates = plates.map(({ header, title }) => ({ line: header.number, title }));
  const seemsPlate =
    options.plate === undefined && options.header === undefined && plates.length > 0 && fit < PLATE_FIT;
  if (typeof options.plate === 'number' || seemsPlate) return plateTable(lines, plates, job);

  const widest = (among: readonly Line[]): number =>
    among.reduce((most, line) => Math.max(most, filledWidth(line)), 0);
  if (header) {
    const at = lines.indexOf(header);
    outline.header = header.number;
    const headers = Array.from({ length: widest(lines.slice(at)) }, (_, column) =>
      textOf(header.cells[column]),
    );
    const kind = isExportHeader(header) ? 'export' : 'headed';
    return { kind, header, headers, above: lines.slice(0, at), rows: lines.slice(at + 1) };
  }
  if (typeof options.header === 'number') {
    const message = `The \`header\` cannot be line ${options.header}, which is empty, skipped or past the end.`;
    throw new Unusable('NO_HEADER', message, { option: 'header' });
  }
  if (options.header === 'none' || options.remembered?.headerless?.width === usualWidth(lines)) {
    outline.header = 'none';
    return { kind: 'headerless', headers: Array<string>(widest(lines)).fill(''), above: [], rows: lines };
  }
  const labels = listed(
    table.columns.inOrder.filter(({ read }) => read).map(({ definition }) => quote(definition.label)),
  );
  const message = `No line names a field of the table (${labels}). Give the number of the header's line with \`header\`, or \`header=none\`, and choose the columns with \`column.<key>\`.`;
  throw new Unusable('NO_HEADER', message, { option: 'header' });
}

function plateTable(lines: readonly Line[], plates: readonly Plate[], job: Job): FoundTable {
  const { options, outline, findings } = job;
  const number = typeof options.plate === 'number' ? options.plate : plates.length === 1 ? 1 : 0;
  const plate = plates[number - 1];
  if (!plate) {
    const all = plates.map(
      ({ header, title }, at) => `${at + 1} at line ${header.number}${title && ` (${quote(title)})`}`,
    );
    const message =
      plates.length > 0
        ? `The file's plate grids are ${listed(all)}. Choose one with \`plate\`.`
        : 'The file has no whole 8×12 or 16×24 grid for `plate` to choose.';
    throw new Unusable('AMBIGUOUS_PLATE', message, { option: 'plate' });
  }
  outline.plate = number;
  const line = overlongLine(plate)?.number;
  if (line !== undefined && !isAmong(line, options.keep)) {
    const message = `Line ${line} has more numbers than the plate has columns. Mend the file, or take the first ${plate.width} with \`keep=${line}\`.`;
    findings.error('DOUBTFUL_LINE', message, { line, option: 'keep' });
  }
  const others = lines.filter((other) => other !== plate.header && !plate.lines.includes(other));
  reportSkipped(others, 'outside the plate grid', job);
  return { kind: 'plate', headers: PLATE_HEADERS, above: [], rows: unfold(plate) };
}
