import { Prisma } from '../../platform/database/generated/client';

/** A number, a text, or neither for the mark of a row. */
export type Item = number | string | null;

const NULL = 'NULL';

/** As PostgreSQL reads an array. The driver would quote each of a million items in turn. */
const listOf = (items: readonly (string | number)[]): string => `{${items.join()}}`;

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

const lists = <Name extends string>(...names: Name[]): Record<Name, (string | number)[]> =>
  Object.fromEntries(names.map((name) => [name, []])) as Record<Name, never[]>;

/** What one save changes in the `cell` table, column by column. */
export class CellWrites {
  private readonly stale = lists('series', 'row', 'kept');
  private readonly fresh = lists('series', 'row', 'place', 'parent', 'number', 'text');

  /** Removes all but the first `kept` items of a cell. */
  drop(series: string, row: string, kept: number): void {
    this.stale.series.push(series);
    this.stale.row.push(row);
    this.stale.kept.push(kept);
  }

  put(series: string, row: string, place: number, parent: string | null, item: Item): void {
    const { fresh } = this;
    fresh.series.push(series);
    fresh.row.push(row);
    fresh.place.push(place);
    fresh.parent.push(parent ?? NULL);
    fresh.number.push(typeof item === 'number' ? item : NULL);
    fresh.text.push(typeof item === 'string' ? quoted(item) : NULL);
  }

  toSql({ mayExist }: { readonly mayExist: boolean }): Prisma.Sql {
    return Prisma.sql`${this.removing()}${this.writing(mayExist)}`;
  }

  private removing(): Prisma.Sql {
    const { series, row, kept } = this.stale;
    if (row.length === 0) return Prisma.empty;
    return Prisma.sql`, unindexed AS (
      DELETE FROM cell
      USING unnest(${listOf(series)}::text::bigint[], ${listOf(row)}::text::uuid[], ${listOf(kept)}::text::int[])
            AS stale (series, row_id, kept)
      WHERE form_seq = (SELECT seq FROM written) AND cell.series = stale.series AND cell.row_id = stale.row_id AND item >= kept)`;
  }

  private writing(mayExist: boolean): Prisma.Sql {
    const { series, row, place, parent, number, text } = this.fresh;
    if (row.length === 0) return Prisma.empty;
    const orUpdate = Prisma.sql`ON CONFLICT (form_seq, series, row_id, item)
      DO UPDATE SET parent_id = excluded.parent_id, number = excluded.number, text = excluded.text`;
    return Prisma.sql`, indexed AS (
      INSERT INTO cell (form_seq, series, row_id, item, parent_id, number, text)
      SELECT seq, fresh.* FROM written,
        unnest(${listOf(series)}::text::bigint[], ${listOf(row)}::text::uuid[], ${listOf(place)}::text::int[],
               ${listOf(parent)}::text::uuid[], ${listOf(number)}::text::numeric[], ${listOf(text)}::text::text[]) AS fresh
      ${mayExist ? orUpdate : Prisma.empty})`;
  }
}
