import { type PlacedField, quote, splitUnit } from '@benchform/form-engine';
import { listed } from '../findings';
import { textOf } from '../grid';
import type { Job } from '../job';
import { isNumeric } from '../units/spelling';
import { type FoundTable, type Mapped, nameColumn } from './found-table';
import { type Match, namesWell } from './names';
import { columnsHeaded, recalledColumn } from './remembered';

/** Columns chosen by hand come first, then those whose header names a field. */
export function mapColumns(found: FoundTable, job: Job): Mapped[] {
  const { table, options, findings } = job;
  const fields = table.columns.inOrder.filter(({ read }) => read);
  const isOpen = ({ key }: PlacedField): boolean => !options.columns?.has(key);
  const mapped: Mapped[] = [];
  const isFree = (column: number): boolean => mapped.every((each) => each.column !== column);
  const take = (field: PlacedField, column: number | undefined, rivals: number[] = []): void =>
    void (column !== undefined && mapped.push({ field, column, rivals }));

  for (const field of fields)
    take(field, chosenColumn(options.columns?.get(field.key), `column.${field.key}`, found, job));
  for (const field of fields.filter(isOpen)) {
    const column = recalledColumn(field, found, job);
    if (column !== undefined && isFree(column)) take(field, column);
  }

  const settled = new Set(mapped.map(({ field }) => field));
  const claims = found.headers.map((header, column) =>
    isFree(column)
      ? closest(
          header,
          job.names.matches(header).filter(({ field }) => isOpen(field) && !settled.has(field)),
        )
      : [],
  );
  for (const field of fields) {
    const ranked = claims
      .flatMap((matches, column) =>
        matches.filter((match) => match.field === field).map(({ rank }) => ({ column, rank })),
      )
      .sort((a, b) => a.rank - b.rank);
    const [best, ...others] = ranked;
    if (!best) continue;
    const equals = ranked
      .filter(({ rank }) => rank === best.rank)
      .map(({ column }) => nameColumn(column, found));
    const option = `column.${field.key}`;
    const label = quote(field.definition.label);
    if (equals.length > 1) {
      findings.error(
        'AMBIGUOUS_COLUMN',
        `${found.kind === 'pairs' ? 'Values' : 'Columns'} ${listed(equals)} each match ${label}. Choose one with \`${option}\`.`,
        { option },
      );
    } else if (Number(claims[best.column]?.length) > 1) {
      const message = `Column ${listed(equals)} matches ${label} (${field.key}) and another field. Choose with \`${option}\`.`;
      findings.error('AMBIGUOUS_COLUMN', message, { option });
    } else
      take(
        field,
        best.column,
        others.map(({ column }) => column),
      );
  }

  if (found.kind === 'plate') {
    const left = (): PlacedField[] =>
      fields.filter((field) => isOpen(field) && mapped.every((each) => each.field !== field));
    mapPlate(found, left, isFree, take, job);
  }
  return mapped.sort((a, b) => a.column - b.column);
}

/** A key in its exact spelling is what the export writes, so it beats another field's label. */
function closest(header: string, matches: readonly Match[]): Match[] {
  const rank = Math.min(...matches.map((match) => match.rank));
  const best = matches.filter((match) => match.rank === rank);
  const exact = best.filter(({ field }) => field.key === splitUnit(header).name);
  const labelled = best.filter(({ field }) => field.definition.label === header);
  return [exact, labelled].find(({ length }) => length === 1) ?? best;
}

export function chosenColumn(
  choice: number | string | null | undefined,
  option: string,
  found: FoundTable,
  { findings }: Job,
): number | undefined {
  if (choice == null) return undefined;
  const columns =
    typeof choice === 'string'
      ? columnsHeaded(choice, found)
      : choice <= found.headers.length
        ? [choice - 1]
        : [];
  if (columns.length === 1) return columns[0];
  const [code, problem] =
    columns.length === 0
      ? ['UNKNOWN_COLUMN', `The file has no column ${quote(choice)}`]
      : [
          'AMBIGUOUS_COLUMN',
          `Columns ${listed(columns.map((column) => `${column + 1}`))} are headed ${quote(choice)}`,
        ];
  findings.error(code, `${problem}. Give \`${option}\` a number from 1 to ${found.headers.length}.`, {
    option,
  });
  return undefined;
}

/** A grid has no headers of its own, so its wells and values go to the only fields that can take them. */
function mapPlate(
  found: FoundTable,
  left: () => PlacedField[],
  isFree: (column: number) => boolean,
  take: (field: PlacedField, column: number) => void,
  { findings }: Job,
): void {
  const place = (column: number, fitting: PlacedField[], isNeeded: boolean): void => {
    const [only, other] = fitting;
    if (!isFree(column)) return;
    if (only && !other) return take(only, column);
    const header = found.headers[column] ?? '';
    const option = `column.${only?.key ?? '<key>'}`;
    const message = `Which field takes the plate's ${header.toLowerCase()}s? Choose it with \`${option}=${header}\`.`;
    if (isNeeded || other) findings.error('AMBIGUOUS_COLUMN', message, { option });
  };
  const texts = (): PlacedField[] => left().filter(({ definition }) => definition.type === 'TEXT');
  const wells = left().filter((field) => !isNumeric(field.definition) && namesWell(field));
  if (isFree(2)) place(0, wells.length > 0 ? wells : texts(), false);
  const hasNumbers = found.rows.some(({ cells }) => /^[-−]?[\d.,]+(e[+-]?\d+)?%?$/i.test(textOf(cells[1])));
  const numbers = left().filter(({ definition }) => isNumeric(definition));
  place(1, hasNumbers && numbers.length > 0 ? numbers : texts(), true);
}
