// From a chosen block to a table: its names, all that stands over them, and its lines.
import { filledWidth, type Grid, holdsMeasure, type Line, textOf } from '../grid';
import type { Job } from '../job';
import type { FoundTable, Heading } from '../layout/found-table';
import { reportSkipped } from '../layout/skipped';
import { isAmong } from '../options';
import { isExportHeader } from './best-header';
import type { Rated } from './choose-block';
import { overlongLine, type Plate, PLATE_HEADERS, unfold } from './plate';

export const widest = (lines: readonly Line[]): number =>
  lines.reduce((most, line) => Math.max(most, filledWidth(line)), 0);

/** The last two of the lines above a header, as far as no gap parts them from it. */
function linesOver(header: Line, above: readonly Line[]): Line[] {
  const [upper, lower] = [above.at(-2), above.at(-1)];
  if (!lower || header.followsGap) return [];
  return upper && !lower.followsGap ? [upper, lower] : [lower];
}

/** A column's name may start on the line above the header, or stand only there. */
export function namesOver(header: Line, titles: readonly Line[], { names }: Job, width = 0): string[] {
  const over = linesOver(header, titles).at(-1)?.cells ?? [];
  const isSetting = over.some(holdsMeasure);
  return Array.from({ length: Math.max(width, header.cells.length, over.length) }, (_, column) => {
    const [own, upper] = [textOf(header.cells[column]), isSetting ? '' : textOf(over[column])];
    const joined = `${upper} ${own}`.trim();
    return upper && names.matches(own).length === 0 && names.matches(joined).length > 0 ? joined : own;
  });
}

export function listTable(chosen: readonly Rated[], first: Rated, { lines }: Grid, job: Job): FoundTable {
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

export function plateTable(block: Rated, plate: Plate, { lines }: Grid, job: Job): FoundTable {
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
