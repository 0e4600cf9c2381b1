import { isFormula, quote } from '@benchform/form-engine';
import { listed } from '../findings';
import { isFilled, textOf } from '../grid';
import type { Job } from '../job';
import type { FoundTable } from './found-table';
import { type Mapped, nameColumn } from './map-columns';
import { isBookkeeping } from './names';
import { isNumeric, isSameUnit, unitInHeader, unitOfField } from './units';

/** Reports what the mapping would get wrong or leave behind. */
export function checkColumns(found: FoundTable, mapped: readonly Mapped[], job: Job): void {
  for (const each of mapped) {
    checkUnit(each, found, mapped, job);
    checkRivals(each, found, job);
  }
  if (found.kind !== 'plate') reportLeftOver(found, mapped, job);
  const unfilled = job.table.columns.inOrder.filter(
    (field) => field.read && !field.definition.optional && mapped.every((each) => each.field !== field),
  );
  if (unfilled.length > 0 && mapped.length > 0) {
    const labels = listed(unfilled.map(({ definition }) => quote(definition.label)));
    job.findings.warn('MISSING_COLUMNS', `No column is imported into ${labels}.`);
  }
}

/** The units that a file states for a column: in its header, under that, or in a `Unit` column beside it. */
export function statedUnits(
  { field, column }: Mapped,
  found: FoundTable,
  mapped: readonly Mapped[],
): string[] {
  const beside = column + 1;
  const hasUnitColumn = /^units?$/i.test(found.headers[beside] ?? '') && found.kind !== 'export';
  // A unit that is imported with its number is not lost, unless the field has one of its own.
  const isRead =
    hasUnitColumn && (unitOfField(field.definition) || mapped.every((each) => each.column !== beside));
  const ofRows = isRead
    ? found.rows.filter(({ cells }) => isFilled(cells[column])).map(({ cells }) => textOf(cells[beside]))
    : [];
  const stated = [
    unitInHeader(found.headers[column] ?? '', field.definition),
    found.units?.[column],
    ...ofRows,
  ];
  return [...new Set(stated)].filter((unit): unit is string => Boolean(unit));
}

function checkUnit(
  each: Mapped,
  found: FoundTable,
  mapped: readonly Mapped[],
  { options, findings }: Job,
): void {
  const { key, definition } = each.field;
  if (!isNumeric(definition)) return;
  const wanted = unitOfField(definition);
  const other = statedUnits(each, found, mapped).filter((unit) => !wanted || !isSameUnit(unit, wanted));
  if (other.length === 0) return;
  const where = { line: found.header?.number, column: each.column + 1 };
  const option = `unit.${key}`;
  const cause = `Column ${nameColumn(each.column, found)} is in ${listed(other.map(quote))}, and ${quote(definition.label)} ${wanted ? `is in ${quote(wanted)}` : 'has no unit'}.`;
  if (!wanted) findings.warn('UNIT_NOT_KEPT', `${cause} The numbers are taken as written.`, where);
  else if (options.unitsAsWritten?.has(key))
    findings.warn('UNIT_MISMATCH', `${cause} The numbers are taken as written.`, { ...where, option });
  else {
    const message = `${cause} Nothing is converted: mend the file, or take the numbers as written with \`${option}=as-written\`.`;
    findings.error('UNIT_MISMATCH', message, { ...where, option });
  }
}

function checkRivals({ field, column, rivals }: Mapped, found: FoundTable, { findings }: Job): void {
  for (const rival of rivals) {
    const line = found.rows.find(({ cells }) => isFilled(cells[rival]) && !isFilled(cells[column]))?.number;
    if (line === undefined) continue;
    const option = `column.${field.key}`;
    const message = `Line ${line} has a value in column ${nameColumn(rival, found)} and none in column ${nameColumn(column, found)}, so it would be lost. Mend the file, or choose the column with \`${option}\`.`;
    findings.error('AMBIGUOUS_COLUMN', message, { line, column: rival + 1, option });
  }
}

function reportLeftOver(found: FoundTable, mapped: readonly Mapped[], { names, findings }: Job): void {
  const groups = { calculated: [] as string[], nested: [] as string[], other: [] as string[] };
  const taken = new Set(mapped.map(({ column }) => column));
  const filled = new Set<number>();
  for (const { cells } of found.rows)
    cells.forEach((cell, column) => filled.has(column) || (isFilled(cell) && filled.add(column)));
  found.headers.forEach((header, column) => {
    if (taken.has(column) || isBookkeeping(header) || (header === '' && !filled.has(column))) return;
    const fields = names.matches(header).map(({ field }) => field);
    const group = fields.some(isFormula)
      ? 'calculated'
      : fields.some(({ columns }) => columns)
        ? 'nested'
        : 'other';
    groups[group].push(nameColumn(column, found));
  });
  const report = (code: string, columns: readonly string[], why: string): void => {
    if (columns.length === 0) return;
    const subject =
      columns.length === 1 ? `Column ${listed(columns)} is` : `Columns ${listed(columns, 20)} are`;
    findings.warn(code, `${subject} not imported${why}.`);
  };
  report('CALCULATED_COLUMNS', groups.calculated, ', because the form calculates its own results');
  report('UNUSED_COLUMNS', groups.nested, ', because a cell cannot hold a table');
  report('UNUSED_COLUMNS', groups.other, '');
}
