import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { filledWidth, type Grid, holdsMeasure, type Line, textOf, usualWidth } from '../grid';
import type { Job } from '../job';
import type { FoundTable, Heading } from '../layout/found-table';
import { namesWell } from '../layout/names';
import { reportSkipped } from '../layout/skipped';
import { isAmong } from '../options';
import { bestHeader, isExportHeader } from './best-header';
import { chooseBlocks, PLATE_FIT, type Rated, titleOf } from './choose-block';
import { findBlocks } from './find-blocks';
import { fitOfPairs, pairsTable } from './pairs';
import { findPlates, overlongLine, type Plate, PLATE_HEADERS, unfold } from './plates';

/** How well lines suit the table, for choosing among delimiters or sheets. `width` is that of their header. */
export function fitOf(grid: Grid, job: Job): { fit: number; width?: number } {
  const { line, fit } = bestHeader(grid.lines, job);
  if (job.table.isForm)
    return hasPairs(grid, job) ? fitOfPairs(grid, job) : { fit, width: line?.cells.length };
  const [plate] = fit < PLATE_FIT && job.options.plate !== 'none' ? findPlates(grid) : [];
  return plate ? { fit: PLATE_FIT, width: plate.header.cells.length } : { fit, width: line?.cells.length };
}

/** A form's own fields may also come as a header with one row. */
function hasPairs(grid: Grid, job: Job): boolean {
  const { fit } = bestHeader(grid.lines, job);
  return job.options.header === undefined && (fit < 2 || fitOfPairs(grid, job).fit >= fit);
}

/** Finds the blocks, chooses among them, and gives the lines of what was chosen. */
export function findTable(grid: Grid, job: Job): FoundTable {
  const { options, outline, table } = job;
  const { lines } = grid;
  if (lines.length === 0) throw new Unusable('NO_ROWS', 'The file is empty.');
  const isSkipped = ({ number }: Line): boolean => isAmong(number, options.skip);
  reportSkipped(lines.filter(isSkipped), 'as asked', job);
  if (table.isForm && hasPairs(grid, job)) return pairsTable(grid, job);

  const chosen = options.header === 'none' ? [] : chooseBlocks(ratedBlocks(grid, job), job);
  const [first] = chosen;
  if (first?.plate) return plateTable(first, first.plate, grid, job);
  if (first && !isSkipped(first.header)) return listTable(chosen, first, grid, job);

  if (typeof options.header === 'number') {
    const message = `The \`header\` cannot be line ${options.header}, which is empty, skipped or past the end.`;
    throw new Unusable('NO_HEADER', message, { option: 'header' });
  }
  const rows = lines.filter((line) => !isSkipped(line));
  if (options.header === 'none' || options.remembered?.headerless?.width === usualWidth(rows)) {
    outline.header = 'none';
    const above = lines.slice(
      0,
      Math.max(
        0,
        lines.findIndex((line) => !isSkipped(line)),
      ),
    );
    const headers = Array<string>(widest(rows)).fill('');
    const heading = { names: headers, over: above.slice(-3), under: [], titles: above };
    return {
      kind: 'headerless',
      headers,
      heading,
      above: [],
      parts: [{ heading, lines: lines.slice(above.length) }],
      rows,
    };
  }
  const labels = listed(
    table.columns.inOrder.filter(({ read }) => read).map(({ definition }) => quote(definition.label)),
  );
  const message = `No line names a field of the table (${labels}). Give the number of the header's line with \`header\`, or \`header=none\`, and choose the columns with \`column.<key>\`.`;
  throw new Unusable('NO_HEADER', message, { option: 'header' });
}

function ratedBlocks(grid: Grid, job: Job): Rated[] {
  const { options, table, names } = job;
  const { line: best, fit } = bestHeader(grid.lines, job);
  const plates = isExportHeader(best) || table.isForm ? [] : findPlates(grid);
  // `Time, A1, A2` is the header of a list too, and so is `Sample, 1, 2, 3`.
  const shared = plates.filter(({ header, lines }) => header === best || (best && lines.includes(best)));
  const takesWells = shared[0]?.layout === 'lettered' || table.columns.inOrder.some(namesWell);
  const isList = options.header !== undefined || options.plate === 'none' || fit > PLATE_FIT || !takesWells;
  const rate = (block: Parameters<typeof titleOf>[0]): Rated => ({
    ...block,
    title: titleOf(block),
    fit: block.plate
      ? PLATE_FIT
      : isExportHeader(block.header)
        ? Infinity
        : names.count({ cells: namesOver(block.header, block.titles, job) }),
  });
  if (!isList || typeof options.plate === 'number')
    return findBlocks(grid.lines, plates, shared.length > 0 ? undefined : best, job).map(rate);
  const others = plates.filter((plate) => !shared.includes(plate));
  return findBlocks(grid.lines, others, best, job).map(rate);
}

const widest = (lines: readonly Line[]): number =>
  lines.reduce((most, line) => Math.max(most, filledWidth(line)), 0);

/** The last two of the lines above a header, as far as no gap parts them from it. */
function linesOver(header: Line, above: readonly Line[]): Line[] {
  const [upper, lower] = [above.at(-2), above.at(-1)];
  if (!lower || header.followsGap) return [];
  return upper && !lower.followsGap ? [upper, lower] : [lower];
}

/** A column's name may start on the line above the header, or stand only there. */
function namesOver(header: Line, titles: readonly Line[], { names }: Job, width = 0): string[] {
  const over = linesOver(header, titles).at(-1)?.cells ?? [];
  const isSetting = over.some(holdsMeasure);
  return Array.from({ length: Math.max(width, header.cells.length, over.length) }, (_, column) => {
    const [own, upper] = [textOf(header.cells[column]), isSetting ? '' : textOf(over[column])];
    const joined = `${upper} ${own}`.trim();
    return upper && names.matches(own).length === 0 && names.matches(joined).length > 0 ? joined : own;
  });
}

function listTable(chosen: readonly Rated[], first: Rated, { lines }: Grid, job: Job): FoundTable {
  const { options, outline } = job;
  const { header } = first;
  outline.header = header.number;
  const sections = chosen.flatMap((block) => block.sections ?? []);
  const own = new Set(sections.flatMap((section) => [section.header, ...section.lines]));
  const last = sections.at(-1);
  const end = Number((last?.lines.at(-1) ?? last?.header)?.number);
  const others = lines.filter((line) => !own.has(line) && !isAmong(line.number, options.skip));
  const above = others.filter(({ number }) => number < header.number);
  const below = others.filter(({ number }) => number > header.number);
  const kept = below.filter(({ number }) => isAmong(number, options.keep));
  const left = below.filter(({ number }) => !isAmong(number, options.keep));
  const titles = new Set(sections.flatMap((section) => section.titles));
  reportSkipped(above, 'above the header', job);
  reportSkipped(
    left.filter((line) => titles.has(line)),
    'as a repeated title',
    job,
  );
  reportSkipped(
    sections
      .slice(1)
      .map((each) => each.header)
      .filter(({ number }) => !isAmong(number, options.skip)),
    'as a repeated header',
    job,
  );
  reportSkipped(
    left.filter((line) => !titles.has(line) && line.number < end),
    'as another block',
    job,
  );
  reportSkipped(
    left.filter(({ number }) => number > end),
    'after the end of the table',
    job,
  );

  const rows = [...sections.flatMap((section) => section.lines), ...kept].filter(
    ({ number }) => !isAmong(number, options.skip),
  );
  const width = Math.max(
    widest([header, ...rows]),
    namesOver(header, first.titles, job).findLastIndex(Boolean) + 1,
  );
  const start = preambleOf(lines, first, outline.blocks?.[0]?.line);
  const parts = sections.map((section, at) => {
    const over = at === 0 ? first.titles : section.titles;
    const heading: Heading = {
      names: namesOver(section.header, over, job, width).slice(0, width),
      over: linesOver(section.header, over),
      under: [],
      titles: at === 0 ? [...start, ...over] : over,
    };
    const within = at === sections.length - 1 ? [...section.lines, ...kept] : section.lines;
    return { header: section.header, heading, lines: within };
  });
  const { heading } = parts[0] as (typeof parts)[number];
  return {
    kind: isExportHeader(header) ? 'export' : 'headed',
    header,
    headers: heading.names,
    heading,
    above,
    parts,
    rows,
  };
}

/** What stands before the first block holds for all of them, but for the last lines, which are that block's title. */
function preambleOf(lines: readonly Line[], { header }: Rated, firstHeader = header.number): Line[] {
  const before = lines.filter(({ number }) => number < Math.min(firstHeader, header.number));
  if (firstHeader >= header.number) return before;
  return before.slice(
    0,
    Math.max(
      0,
      before.findLastIndex(({ followsGap }) => followsGap),
    ),
  );
}

function plateTable(block: Rated, plate: Plate, { lines }: Grid, job: Job): FoundTable {
  const { options, findings, outline } = job;
  const line = overlongLine(plate)?.number;
  if (line !== undefined && !isAmong(line, options.keep) && !isAmong(line, options.skip)) {
    const message = `Line ${line} has more numbers than the plate has columns, so its cells may have shifted. Mend the file, or if the last are no wells, name the line in \`keep\`.`;
    findings.error('DOUBTFUL_LINE', message, { line, option: 'keep' });
  }
  const own = new Set([plate.header, ...plate.lines]);
  const others = lines.filter((other) => !own.has(other) && !isAmong(other.number, options.skip));
  reportSkipped(others, 'outside the plate grid', job);

  const { rows: wells, isWhole } = unfold(plate);
  const rows = wells.filter(({ number }) => !isAmong(number, options.skip));
  if (!isWhole && rows.length > 0) {
    const [from, to] = [rows[0], rows.at(-1)].map((row) => textOf(row?.cells[0]));
    const guess =
      plate.layout === 'unlettered'
        ? " The rows have no letters, so each line's place under the header tells its row."
        : '';
    const message = `Only part of the plate was read: ${rows.length} wells, from ${from} to ${to}.${guess}`;
    findings.warn('PARTIAL_PLATE', message, { line: plate.header.number });
  }
  // A title over the grid is over its values, whichever column it stands in.
  const over = [block.titles.at(-1)?.cells.filter((cell) => textOf(cell) !== '') ?? [], [plate.label]]
    .filter((cells) => cells.length === 1)
    .map((cells) => ({ number: 0, cells, followsGap: false }));
  const titles = [...preambleOf(lines, block, outline.blocks?.[0]?.line), ...block.titles];
  const heading = { names: PLATE_HEADERS, over, under: [], titles };
  return { kind: 'plate', headers: PLATE_HEADERS, heading, above: [], parts: [], rows };
}
