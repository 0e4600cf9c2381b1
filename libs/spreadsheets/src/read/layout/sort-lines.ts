import { filledWidth, type Grid, isFilled, type Line, textOf } from '../grid';
import type { Job } from '../job';
import { isAmong } from '../options';
import { statedForAll } from '../units/hints';
import { conversionFrom, isForeignUnit, isNumeric, looksLikeUnit } from '../units/spelling';
import { statedBy, wantedBy } from '../units/stated';
import type { DataLine, FoundTable, Heading, Mapped, Part } from './found-table';
import { hasOwnFirstLine, isUnitLine } from './leading-lines';
import { misshapen } from './misshapen';
import { isMeasured, spellingOf } from './names';
import { isRule, judgeBlock, looksLikeRow, type Shape, type Verdict } from './notes';
import { Outcasts } from './outcasts';
import { quoteLine } from './skipped';
import { judgeEnd } from './table-end';

const LEFT_OUT: Partial<Record<Verdict, string>> = {
  note: 'as a note',
  beyond: 'after the end of the table',
  formula: 'as a formula that sums up the rows',
  unused: 'as prepared and never filled in',
};
const ASKED: Partial<Record<Verdict, string>> = {
  doubtful: 'may be a note',
  apart: 'stands apart from the rows, and is unlike them',
  summary: 'looks like a summary of the rows above',
};

/** Tells the rows from the units, notes and summaries among them. Skipped lines still tell what the others are. */
export function sortLines(
  found: FoundTable,
  mapped: readonly Mapped[],
  { delimiter }: Grid,
  job: Job,
): FoundTable {
  const { kind } = found;
  if (kind === 'plate') return found;
  const outcasts = new Outcasts(job);
  const shape = shapeOf(found, mapped, delimiter !== undefined);
  checkAbove(found, shape, job);
  const [first] = found.rows;
  if (first && kind === 'headerless' && hasOwnFirstLine(found.rows)) outcasts.leave(first, 'as a title');

  const titles = new Set(found.above.map(spellingOf));
  const parts = found.parts.map((part) =>
    kind === 'export' ? { ...part, rows: part.lines } : sortPart(part),
  );
  function sortPart(part: Part): { heading: Heading; rows: readonly DataLine[] } {
    let { heading } = part;
    let opening = heading;
    const rows: DataLine[] = [];
    for (const line of part.lines) {
      const isRow = looksLikeRow(line, shape);
      const isSkipped = isAmong(line.number, job.options.skip);
      const place = rows.length > 0 ? 'among' : isSkipped ? 'skipped' : 'first';
      if (isUnitLine(line, mapped, place) && outcasts.leave(line, 'as the units')) {
        heading =
          rows.length > 0 && rows.at(-1)?.heading === heading
            ? { names: [], over: [], titles: [], under: [line] }
            : { ...heading, under: [...heading.under.slice(-2), line] };
        if (rows.length === 0) opening = heading;
      } else if (!isRow && isRule(line, shape)) outcasts.leave(line, 'as a note');
      else if (!isRow && titles.size > 0 && titles.has(spellingOf(line)))
        outcasts.leave(line, 'as a repeated title');
      else if (!isRow && statedForAll(line)) outcasts.leave(line, 'as the units');
      else if (!isRow && !isSkipped && hasUnitForNumber(line, mapped))
        outcasts.doubt(line, 'has a unit where a number belongs', 'skip');
      else if (!isSkipped) judgeStruck(line, mapped, outcasts);
      if (!outcasts.has(line)) rows.push({ ...line, heading });
    }
    const ends = judgeEnd(rows, shape);
    const others = rows.filter((line) => !ends.has(line));
    const verdicts = [
      ...ends,
      ...judgeBlock(others, shape).map((verdict, at) => [others[at] as Line, verdict] as const),
    ];
    for (const [line, verdict] of verdicts.sort(([a], [b]) => a.number - b.number)) {
      if (LEFT_OUT[verdict]) outcasts.leave(line, LEFT_OUT[verdict]);
      else if (ASKED[verdict]) outcasts.doubt(line, ASKED[verdict], 'skip');
    }
    return { heading: opening, rows };
  }

  const isTaken = (line: Line): boolean => !outcasts.has(line) && !isAmong(line.number, job.options.skip);
  const rows = parts.flatMap((part): readonly DataLine[] => part.rows).filter(isTaken);
  for (const line of rows) {
    const isTrusted = delimiter === undefined || (kind === 'export' && filledWidth(line) <= shape.width);
    const why = isTrusted ? undefined : misshapen(line, shape.width, delimiter);
    if (why) outcasts.doubt(line, why, 'keep');
  }
  outcasts.report();
  // An export's headers may have been put in the form's own terms.
  const heading =
    kind === 'export' ? { ...found.heading, names: found.headers } : (parts[0]?.heading ?? found.heading);
  return { ...found, heading, rows: rows.filter(isTaken) };
}

function shapeOf({ header, headers }: FoundTable, mapped: readonly Mapped[], hasDelimiters: boolean): Shape {
  const fieldAt = (column: number): Mapped['field'] | undefined =>
    mapped.find((each) => each.column === column)?.field;
  const columnsOf = (some: readonly Mapped[]): number[] => some.map(({ column }) => column);
  return {
    hasDelimiters,
    width: header ? Math.max(filledWidth(header), headers.findLastIndex(Boolean) + 1) : headers.length,
    measured: columnsOf(mapped.filter(({ field }) => isMeasured(field))),
    named: columnsOf(mapped.filter(({ field }) => !isNumeric(field.definition))),
    isChoice({ cells }, column) {
      const field = fieldAt(column);
      return field?.definition.type === 'CHOICE' && typeof field.read?.(textOf(cells[column])) === 'string';
    },
    hasUnit(column) {
      const field = fieldAt(column);
      return field !== undefined && wantedBy(field.definition).unit !== undefined;
    },
  };
}

/** Taking such a cell as empty would make a row of a note, and lose the unit. */
function hasUnitForNumber({ cells }: Line, mapped: readonly Mapped[]): boolean {
  return mapped.some(({ field: { definition }, column }) => {
    const { unit } = isNumeric(definition) ? statedBy(textOf(cells[column])) : {};
    if (unit === undefined || !looksLikeUnit(unit)) return false;
    return isForeignUnit(unit) || conversionFrom(unit, wantedBy(definition).unit ?? '') !== undefined;
  });
}

/** A line that is struck out was withdrawn. A single value that is struck out is refused when it is read. */
function judgeStruck(line: Line, mapped: readonly Mapped[], outcasts: Outcasts): void {
  if (!line.struck) return;
  const filled = mapped.filter(({ column }) => isFilled(line.cells[column]));
  const struck = filled.filter(({ column }) => line.struck?.includes(column));
  const losesName =
    line.struck.includes(line.cells.findIndex(isFilled)) && !isMeasuredAt(line.struck[0], mapped);
  const name = filled.find(({ field }) => !isMeasured(field));
  const losesValues = filled.every((each) => !isMeasured(each.field) || struck.includes(each));
  if (struck.length > 0 && struck.length === filled.length) outcasts.leave(line, 'as struck out');
  else if (
    losesName ||
    (name && struck.includes(name)) ||
    (struck.length > 0 && losesValues && filled.some(({ field }) => isMeasured(field)))
  )
    outcasts.doubt(line, 'is partly struck out', 'skip');
}

const isMeasuredAt = (column: number | undefined, mapped: readonly Mapped[]): boolean =>
  mapped.some((each) => each.column === column && isMeasured(each.field));

/** What is above the header is a title, unless it is rows that were sorted to there. */
function checkAbove({ header, above }: FoundTable, shape: Shape, { options, outline, findings }: Job): void {
  const isRow = (line: Line): boolean =>
    looksLikeRow(line, shape) && filledWidth(line) === shape.width && !line.followsGap;
  const [rival] = above;
  if (
    !header ||
    !rival ||
    options.header !== undefined ||
    outline.blocks ||
    header.followsGap ||
    !above.every(isRow)
  )
    return;
  const message = `Line ${header.number} looks like the header, but line ${rival.number} above it may belong to the data: ${quoteLine(rival)}. Say which line is the \`header\`.`;
  findings.error('AMBIGUOUS_HEADER', message, { line: rival.number, option: 'header' });
}
