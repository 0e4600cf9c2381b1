import { type Conversion, conversionBetween, quote } from '@benchform/form-engine';
import { listed } from '../findings';
import { isFilled } from '../grid';
import type { Job } from '../job';
import { type Mapped, nameColumn } from './map-columns';
import { type Surroundings, unitsNamedFor } from './named-units';
import { isNumeric, isSameUnit, unitOfField } from './units';

/** Where one line's value for a field stands, and how it gets into the field's unit. */
export interface Source {
  readonly column: number;
  /** Absent when the file names none. */
  readonly unit?: string;
  readonly conversion?: Conversion;
}

/** One for each row. It reports what is converted, and what would be lost or cannot be. */
export function sourcesOf(each: Mapped, around: Surroundings, job: Job): Source[] {
  const { found } = around;
  const { field, column: own, rivals } = each;
  const wanted = isNumeric(field.definition) ? unitOfField(field.definition) : undefined;
  const isAsWritten = job.options.unitsAsWritten?.has(field.key);
  const readers = new Map(
    [own, ...rivals].map((column) => [column, unitsNamedFor(each, column, around, job)]),
  );
  const conversions = new Map<string, Conversion | undefined>();
  const conversionFrom = (units: readonly string[]): Conversion | undefined => {
    const [unit = '', ...others] = units;
    if (!wanted || isAsWritten || others.some((other) => !isSameUnit(other, unit))) return undefined;
    if (!conversions.has(unit)) conversions.set(unit, conversionBetween(unit, wanted));
    return conversions.get(unit);
  };

  const [converted, foreign] = [new Map<number, Set<string>>(), new Map<number, Set<string>>()];
  const lost = new Map<number, number>();
  const sources = found.rows.map((line): Source => {
    const filled = isFilled(line.cells[own]) ? [] : rivals.filter((rival) => isFilled(line.cells[rival]));
    const [rival] = filled;
    const isUsable =
      rival !== undefined && filled.length === 1 && conversionFrom(readers.get(rival)?.(line) ?? []);
    if (rival !== undefined && !isUsable && !lost.has(rival)) lost.set(rival, line.number);
    const column = isUsable ? rival : own;
    const units = isNumeric(field.definition) ? (readers.get(column)?.(line) ?? []) : [];
    const others = units.filter((unit) => !wanted || !isSameUnit(unit, wanted));
    const conversion = others.length > 0 ? conversionFrom(units) : undefined;
    const noted = conversion ? converted : foreign;
    for (const unit of others) noted.set(column, (noted.get(column) ?? new Set<string>()).add(unit));
    return { column, unit: units[0], conversion };
  });

  const option = `unit.${field.key}`;
  const report = (
    columns: Map<number, Set<string>>,
    kind: 'warn' | 'error',
    code: string,
    outcome: string,
  ): void => {
    for (const [column, units] of columns) {
      const cause = `Column ${nameColumn(column, found)} is in ${listed([...units].map(quote))}, and ${quote(field.definition.label)} ${wanted ? `is in ${quote(wanted)}` : 'has no unit'}.`;
      job.findings[kind](code, `${cause} ${outcome}`, {
        line: found.header?.number,
        column: column + 1,
        ...(wanted && { option }),
      });
    }
  };
  report(converted, 'warn', 'UNIT_CONVERTED', 'The numbers are converted.');
  if (!wanted || isAsWritten)
    report(foreign, 'warn', wanted ? 'UNIT_MISMATCH' : 'UNIT_NOT_KEPT', 'The numbers are taken as written.');
  else
    report(
      foreign,
      'error',
      'UNIT_MISMATCH',
      `The one cannot be converted to the other: mend the file, or take the numbers as written with \`${option}=as-written\`.`,
    );
  for (const [rival, line] of lost) {
    const message = `Line ${line} has a value in column ${nameColumn(rival, found)} and none in column ${nameColumn(own, found)}, so it would be lost. Mend the file, or choose the column with \`column.${field.key}\`.`;
    job.findings.error('AMBIGUOUS_COLUMN', message, {
      line,
      column: rival + 1,
      option: `column.${field.key}`,
    });
  }
  return sources;
}
