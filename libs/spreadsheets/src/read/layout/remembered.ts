import type { PlacedField } from '@benchform/form-engine';
import { usualWidth } from '../grid';
import type { Job } from '../job';
import type { RememberedMapping } from '../options';
import type { FoundTable } from './found-table';
import { folded } from './names';

const MOST_PER_FIELD = 5;
const LONGEST_HEADER = 300;

export function columnsHeaded(header: string, { headers }: FoundTable): number[] {
  const wanted = folded(header);
  return headers.flatMap((each, column) => (folded(each) === wanted ? [column] : []));
}

export function recalledColumn(
  { definition: { id } }: PlacedField,
  found: FoundTable,
  { options }: Job,
): number | undefined {
  const { headers, headerless } = options.remembered ?? {};
  if (found.kind === 'export') return undefined;
  if (found.kind === 'headerless') {
    const column = headerless?.width === usualWidth(found.rows) ? headerless.columns[id] : undefined;
    return column !== undefined && column < found.headers.length ? column : undefined;
  }
  return headers?.[id]
    ?.map(({ header, nth }) => columnsHeaded(header, found)[nth])
    .find((column) => column !== undefined);
}

/** What was remembered, with this file's choices added. */
export function withChoices(found: FoundTable, { table, options, outline }: Job): RememberedMapping {
  const { remembered = {}, columns: chosen } = options;
  const columnOf = ({ key }: PlacedField): number =>
    outline.mapping && Object.hasOwn(outline.mapping, key) ? Number(outline.mapping[key]) - 1 : -1;
  const fields = table.columns.inOrder;
  if (found.kind === 'headerless') {
    const mapped = fields.filter((field) => columnOf(field) >= 0);
    const columns = Object.fromEntries(mapped.map((field) => [field.definition.id, columnOf(field)]));
    return { ...remembered, headerless: { width: usualWidth(found.rows), columns } };
  }
  const headers = { ...remembered.headers };
  for (const field of fields.filter(({ key }) => chosen?.has(key))) {
    const { id } = field.definition;
    const header = found.headers[columnOf(field)];
    const isWorthKeeping = header && header.length <= LONGEST_HEADER;
    const latest = isWorthKeeping
      ? [{ header, nth: columnsHeaded(header, found).indexOf(columnOf(field)) }]
      : [];
    const ofOtherFiles = (headers[id] ?? []).filter(
      (earlier) => columnsHeaded(earlier.header, found).length === 0,
    );
    headers[id] = [...latest, ...ofOtherFiles].slice(0, MOST_PER_FIELD);
  }
  return { ...remembered, headers };
}
