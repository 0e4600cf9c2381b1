import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { type Grid, type Line, usualWidth } from '../grid';
import type { Job } from '../job';
import type { FoundTable } from '../layout/found-table';
import { namesWell } from '../layout/names';
import { reportSkipped } from '../layout/skipped';
import { isAmong } from '../options';
import { bestHeader, isExportHeader } from './best-header';
import { chooseBlocks, PLATE_FIT, type Rated, titleOf } from './choose-block';
import { type Block, findBlocks } from './find-blocks';
import { findPlates } from './find-plates';
import { listTable, namesOver, plateTable, widest } from './open-block';
import { fitOfPairs, pairsTable } from './pairs';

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
  const rate = (block: Block): Rated => ({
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
