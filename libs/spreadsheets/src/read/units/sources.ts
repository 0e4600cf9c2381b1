import { quote } from '@benchform/form-engine';
import { listed } from '../findings';
import { isFilled, textOf } from '../grid';
import type { Job } from '../job';
import { type DataLine, type Mapped, nameColumn, whereColumn } from '../layout/found-table';
import { type Surroundings, unitsNamedFor } from './named-units';
import { isNumeric } from './spelling';
import { wantedBy } from './stated';
import { spelled, type Treatment, treatmentOf } from './treatment';

/** Where one line's value for a field stands, and how it gets into the field's unit. */
export interface Source extends Treatment {
  readonly column: number;
}

/** One for each row. It reports what is converted, and what would be lost or cannot be. */
export function sourcesOf(each: Mapped, around: Surroundings, job: Job): Source[] {
  const { found } = around;
  const { field, column: own, rivals } = each;
  const readers = new Map(
    isNumeric(field.definition)
      ? [own, ...rivals].map((column) => [column, unitsNamedFor(each, column, around)])
      : [],
  );
  const known = new Map<string, Source>();
  const sourceAt = (column: number, line: DataLine): Source => {
    const stated = readers.get(column)?.(line);
    const key = `${column}\n${stated?.map(spelled).join('\n')}`;
    const source = known.get(key) ?? {
      ...(stated ? treatmentOf(stated, field.definition, job.options) : { isSure: false }),
      column,
    };
    known.set(key, source);
    return source;
  };

  const lost = new Map<number, number>();
  const sources = found.rows.map((line): Source => {
    const filled = isFilled(line.cells[own]) ? [] : rivals.filter((rival) => isFilled(line.cells[rival]));
    const [rival] = filled;
    const standIn = rival !== undefined && filled.length === 1 ? sourceAt(rival, line) : undefined;
    if (standIn?.isSure) return standIn;
    if (rival !== undefined && !lost.has(rival)) lost.set(rival, line.number);
    return sourceAt(own, line);
  });

  report(new Set(sources), each, around, job);
  askForMissingUnits(sources, around, job);
  for (const [rival, line] of lost) {
    const option = `column.${field.key}`;
    const message = `Line ${line} has a value in column ${nameColumn(rival, found)} and none in column ${nameColumn(own, found)}, so it would be lost. Mend the file, or choose the column with \`${option}\`.`;
    job.findings.error('AMBIGUOUS_COLUMN', message, { line, column: rival + 1, option });
  }
  return sources;
}

/**
 * A bare number among others that are converted could be in either unit. No option for the whole column settles that.
 * A lone cell whose format shows a unit, among several that show none, is the exception and speaks only for itself.
 */
function askForMissingUnits(sources: readonly Source[], { found }: Surroundings, job: Job): void {
  const lines = found.rows.flatMap((line, at) =>
    sources[at]?.convert ? [{ line, source: sources[at] }] : [],
  );
  const [first] = lines;
  const lone = lines.length === 1 ? first?.line.cells[first.source.column] : undefined;
  if (typeof lone === 'object' && lone.kind === 'number' && lone.unit && found.rows.length > 2) return;
  const converted = new Map(lines.map(({ line, source }) => [line.heading, source]));
  for (const [at, line] of found.rows.entries()) {
    const [{ column, isSure, finding }, other] = [sources[at] as Source, converted.get(line.heading)];
    const cell = line.cells[column];
    const isBare = typeof cell === 'object' ? cell.kind === 'number' : /\d$/.test(textOf(cell));
    if (other?.column !== column || isSure || finding || !isBare) continue;
    const message = `Line ${line.number} names no unit for ${quote(textOf(cell))} in column ${nameColumn(column, found)}, where other lines are in ${other.finding?.said}. Write its unit into the file, or leave the line out with \`skip=${line.number}\`.`;
    job.findings.error('AMBIGUOUS_UNIT', message, { line: line.number, column: column + 1, option: 'skip' });
  }
}

/** One issue for each column and outcome, however many units its lines are in. */
function report(sources: ReadonlySet<Source>, { field }: Mapped, { found }: Surroundings, job: Job): void {
  const alike = new Map<string, { source: Source; said: Set<string> }>();
  for (const source of sources) {
    const key = `${source.column} ${source.finding?.outcome}`;
    const group = alike.get(key) ?? { source, said: new Set() };
    if (source.finding?.said) group.said.add(source.finding.said);
    alike.set(key, group);
  }
  const wanted = field.unit || spelled(wantedBy(field.definition));
  for (const { source, said } of alike.values()) {
    if (!source.finding) continue;
    const { kind, code, outcome, option } = source.finding;
    const theirs =
      said.size > 0
        ? `${code === 'AMBIGUOUS_UNIT' ? 'may be' : 'is'} in ${listed([...said])}`
        : 'names no unit';
    const ours = wanted ? `is in ${quote(wanted)}` : 'has no unit';
    const { words, ...where } = whereColumn(source.column, found);
    job.findings[kind](code, `${words} ${theirs}, and ${quote(field.definition.label)} ${ours}. ${outcome}`, {
      ...where,
      ...(option && { option }),
    });
  }
}
