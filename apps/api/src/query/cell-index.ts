import {
  cellOf,
  type Cells,
  type FormLevel,
  isQualified,
  type Json,
  kindOf,
  type PlacedField,
  readRichText,
  type RichText,
  rowsOf,
  sameJson,
  seriesNameOf,
  spellQualified,
  type Tag,
} from '@benchform/form-engine';
import { createHash } from 'node:crypto';
import { Prisma } from '../database/generated/client';

/** The row id of a form's own cells. */
export const TOP = '00000000-0000-0000-0000-000000000000';

export interface FormValues {
  readonly top: FormLevel;
  readonly values: Cells;
}

export interface ValuesChange {
  readonly templateId: string;
  readonly before?: FormValues;
  readonly after: FormValues;
}

interface Held {
  readonly value: Json;
  readonly parentId: string | null;
}

/** A number, a text, or neither for the mark of a row. */
type Item = number | string | null;

const seriesIds = new WeakMap<PlacedField, string>();

/** Worked out rather than looked up, so a save needs no further read. It is stored, and must never change. */
export function seriesIdOf(templateId: string, field: PlacedField): string {
  const id =
    seriesIds.get(field) ??
    String(
      createHash('sha256')
        .update(`${templateId}/${seriesNameOf(field)}`)
        .digest()
        .readBigInt64BE(),
    );
  seriesIds.set(field, id);
  return id;
}

export function tagAsText({ key, value }: Tag): string {
  return JSON.stringify([key, value]);
}

function itemsOf(field: PlacedField, value: Json): Item[] {
  if (value === null) return [];
  switch (kindOf(field)) {
    case 'table':
      return [null];
    case 'JSON':
      return [''];
    case 'rich text':
      return [(readRichText(value) as RichText).text];
    case 'tags':
      return (value as Tag[]).map(tagAsText);
    case 'boolean':
      return [Number(value)];
    case 'number':
      // As text, so that no comparison or sum can take it for a number.
      return [isQualified(value) ? spellQualified(value) : (value as number)];
    default:
      return [value].flat() as Item[];
  }
}

/** Each series' values by row id. A table's series holds a mark for each of its rows. */
function gather(
  templateId: string,
  form: FormValues | undefined,
): Map<string, [PlacedField, Map<string, Held>]> {
  const found = new Map<string, [PlacedField, Map<string, Held>]>();
  const visit = (level: FormLevel, rows: readonly (readonly [Cells, string, string | null])[]): void => {
    for (const field of level.inOrder) {
      const held = new Map<string, Held>();
      found.set(seriesIdOf(templateId, field), [field, held]);
      if (!field.columns) {
        for (const [cells, id, parentId] of rows) held.set(id, { value: cellOf(cells, field), parentId });
        continue;
      }
      const inner = rows.flatMap(([cells, id]) =>
        rowsOf(cells, field).map((row) => [row, row._id, id === TOP ? null : id] as const),
      );
      for (const [, id, parentId] of inner) held.set(id, { value: true, parentId });
      visit(field.columns, inner);
    }
  };
  if (form) visit(form.top, [[form.values, TOP, null]]);
  return found;
}

/** Parts of a WITH statement that bring the `cell` table in step with the form in `written`. Only what differs is touched. */
export function indexing({ templateId, before, after }: ValuesChange): Prisma.Sql {
  const [old, next] = [gather(templateId, before), gather(templateId, after)];
  const stale = { series: [] as string[], rows: [] as string[], kept: [] as number[] };
  const fresh: [
    series: string,
    row: string,
    item: number,
    parent: string | null,
    number: Item,
    text: Item,
  ][] = [];

  for (const [series, [field, held]] of new Map([...old, ...next])) {
    const [was, is] = [old.get(series)?.[1], next.has(series) ? held : undefined];
    const drop = (row: string, kept: number): void => {
      if (itemsOf(field, was?.get(row)?.value ?? null).length <= kept) return;
      stale.series.push(series);
      stale.rows.push(row);
      stale.kept.push(kept);
    };
    for (const row of was?.keys() ?? []) if (!is?.has(row)) drop(row, 0);
    for (const [row, { value, parentId }] of is ?? []) {
      const earlier = was?.get(row);
      if (earlier?.parentId === parentId && sameJson(earlier.value, value)) continue;
      const items = itemsOf(field, value);
      drop(row, items.length);
      items.forEach((item, place) => {
        const isText = typeof item === 'string';
        fresh.push([series, row, place, parentId, isText ? null : item, isText ? item : null]);
      });
    }
  }

  const removing = Prisma.sql`, unindexed AS (
    DELETE FROM cell
    USING unnest(${listOf(stale.series)}::text::bigint[], ${listOf(stale.rows)}::text::uuid[], ${listOf(stale.kept)}::text::int[])
          AS stale (series, row_id, kept)
    WHERE form_seq = (SELECT seq FROM written) AND cell.series = stale.series AND cell.row_id = stale.row_id AND item >= kept)`;
  const column = (place: number): string => listOf(fresh.map((entry) => entry[place] ?? null));
  const texts = listOf(fresh.map(([, , , , , text]) => (text === null ? null : quoted(String(text)))));
  const writing = Prisma.sql`, indexed AS (
    INSERT INTO cell (form_seq, series, row_id, item, parent_id, number, text)
    SELECT seq, fresh.* FROM written,
      unnest(${column(0)}::text::bigint[], ${column(1)}::text::uuid[], ${column(2)}::text::int[], ${column(3)}::text::uuid[],
             ${column(4)}::text::numeric[], ${texts}::text::text[]) AS fresh
    ${
      before
        ? Prisma.sql`ON CONFLICT (form_seq, series, row_id, item)
                     DO UPDATE SET parent_id = excluded.parent_id, number = excluded.number, text = excluded.text`
        : Prisma.empty
    })`;
  return Prisma.sql`${stale.rows.length > 0 ? removing : Prisma.empty}${fresh.length > 0 ? writing : Prisma.empty}`;
}

/** As PostgreSQL reads an array. Prisma would look at each of a million items in turn. */
function listOf(items: readonly Item[]): string {
  return `{${items.map((item) => item ?? 'NULL').join()}}`;
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
