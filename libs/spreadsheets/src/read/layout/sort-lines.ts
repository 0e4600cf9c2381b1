import { filledWidth, type Grid, isFilled, type Line, textOf } from '../grid';
import type { Job } from '../job';
import type { FoundTable } from './found-table';
import { hasOwnFirstLine, unitsIn } from './leading-lines';
import type { Mapped } from './map-columns';
import { misshapen } from './misshapen';
import { folded } from './names';
import { isRule, judgeBlock, looksLikeRow, type Shape } from './notes';
import { Outcasts } from './outcasts';
import { quoteLine, reportSkipped } from './skipped';

const MEASURED = new Set(['NUMBER', 'INTEGER', 'DATE', 'DATETIME']);

const spellingOf = ({ cells }: Line): string =>
  cells
    .map((cell) => folded(textOf(cell)))
    .join('\t')
    .trimEnd();

/** Tells the rows from the titles, notes and repeated headers among them. */
export function sortLines(
  found: FoundTable,
  mapped: readonly Mapped[],
  { delimiter }: Grid,
  job: Job,
): FoundTable {
  const { kind, header, above } = found;
  if (kind === 'plate') return found;
  const shape = shapeOf(found, mapped, delimiter !== undefined);
  checkAbove(found, shape, job);
  const outcasts = new Outcasts(job);

  const first = found.rows.find((line) => !isRule(line, shape));
  const stated = first && kind === 'headed' ? unitsIn(first, mapped) : undefined;
  const units = first && stated && outcasts.leave(first, 'as the units') ? stated : undefined;
  if (first && kind === 'headerless' && hasOwnFirstLine(found.rows)) outcasts.leave(first, 'as a title');

  const repeats = new Map(above.map((line) => [spellingOf(line), 'as a repeated title']));
  if (first && units) repeats.set(spellingOf(first), 'as the units');
  const headerSpelling = header && spellingOf(header);
  const blocks: Line[][] = [[]];
  for (const line of found.rows.filter((each) => !outcasts.has(each))) {
    const isRow = kind === 'export' ? textOf(line.cells[0]) !== '_form_id' : looksLikeRow(line, shape);
    const mayBeHeader = !isRow || textOf(line.cells[0]) === textOf(header?.cells[0]);
    const spelling = mayBeHeader ? spellingOf(line) : '';
    const why = isRow ? undefined : isRule(line, shape) ? 'as a note' : repeats.get(spelling);
    const least = line.followsGap && mapped.length < 2 ? 1 : 2;
    if (spelling === headerSpelling && outcasts.leave(line, 'as a repeated header')) blocks.push([]);
    else if (why) outcasts.leave(line, why);
    else if (!isRow && header && job.names.count(line) >= least)
      outcasts.doubt(line, 'looks like the header of another table');
    else blocks.at(-1)?.push(line);
  }

  for (const block of kind === 'export' ? [] : blocks) {
    const verdicts = judgeBlock(block, shape);
    block.forEach((line, at) => {
      if (verdicts[at] === 'note') outcasts.leave(line, 'as a note');
      if (verdicts[at] === 'doubtful') outcasts.doubt(line, 'may be a note');
      if (verdicts[at] === 'summary') outcasts.doubt(line, 'looks like a summary of the rows above');
    });
  }
  for (const line of blocks.flat().filter((each) => !outcasts.has(each))) {
    const isTrusted = delimiter === undefined || (kind === 'export' && filledWidth(line) <= shape.width);
    const why = isTrusted ? undefined : misshapen(line, shape.width, delimiter);
    if (why) outcasts.doubt(line, why);
  }
  outcasts.report();
  return { ...found, units, rows: found.rows.filter((line) => !outcasts.has(line)) };
}

function shapeOf({ header, headers }: FoundTable, mapped: readonly Mapped[], hasDelimiters: boolean): Shape {
  return {
    hasDelimiters,
    width: header ? filledWidth(header) : headers.length,
    measured: mapped.filter(({ field }) => MEASURED.has(field.definition.type)).map(({ column }) => column),
    startsWithChoice({ cells }) {
      const column = cells.findIndex(isFilled);
      const field = mapped.find((each) => each.column === column)?.field;
      return field?.definition.type === 'CHOICE' && typeof field.read?.(textOf(cells[column])) === 'string';
    },
  };
}

/** What is above the header is a title, unless it is another table, or rows that were sorted to there. */
function checkAbove({ header, above }: FoundTable, shape: Shape, job: Job): void {
  reportSkipped(above, 'above the header', job);
  if (!header || job.options.header !== undefined) return;
  const isRow = (line: Line): boolean =>
    looksLikeRow(line, shape) && filledWidth(line) === shape.width && !line.followsGap;
  const rival =
    above.find((line) => job.names.count(line) >= 2) ??
    (!header.followsGap && above.every(isRow) && above[0]);
  if (!rival) return;
  const message = `Line ${header.number} looks like the header, but line ${rival.number} above it may belong to the data: ${quoteLine(rival)}. Say which line is the \`header\`.`;
  job.findings.error('AMBIGUOUS_HEADER', message, { line: rival.number, option: 'header' });
}
