import {
  type Catalog,
  type CatalogField,
  catalogOf,
  closestName,
  quote,
  readUuid,
  type Series,
} from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { badInput, notFound } from '../../platform/http/refusals';
import { loadTemplate } from '../../templates/templates/find-templates';
import { loadVersion } from '../../templates/versions/find-versions';
import { frozenVersions } from '../../templates/versions/frozen-versions';
import { VALUE_KINDS } from '../value-kinds/value-kinds';
import { seriesIdOf } from './cell-index';

/** Where fields are looked up: the form's own level, or the rows of a table. */
export interface Scope {
  readonly templateId: string;
  readonly catalog: Catalog;
  /** The keys of the tables around it, outermost first. */
  readonly tables: readonly string[];
  readonly outer?: Scope;
}

export async function templateScope(
  context: RequestContext,
  { templateId, versionId }: { readonly templateId?: string | null; readonly versionId?: string | null },
): Promise<Scope> {
  const only =
    versionId == null ? undefined : ((await loadVersion(context, versionId)) ?? notFound('version'));
  const sentId = templateId ?? only?.templateId;
  if (sentId == null)
    throw badInput(
      'REQUIRED',
      'To use the values of forms, give the filter a `templateId` or a `versionId`.',
    );
  const id = readUuid(sentId) ?? notFound('template');
  const versions = await frozenVersions(context, id);
  if (versions.length === 0 && !(await loadTemplate(context, id))) notFound('template');
  if (only && only.templateId !== id)
    throw badInput('WRONG_VERSION', 'The version belongs to another template.');
  if (only?.status === 'DRAFT')
    throw badInput('WRONG_VERSION', 'The version is a draft, so it has no forms.');
  const levels = versions.map((version) => ({
    ...version,
    level: version.compiled.top,
  }));
  return { templateId: id, catalog: catalogOf(levels, only?.id), tables: [] };
}

export function pathIn({ tables }: Scope, name: string): string {
  return [...tables, name.slice(0, 100)].join('.');
}

/** By a key that it has had, or by its id. `inTable` says how the caller reaches a table's column. */
export function fieldIn(
  scope: Scope,
  name: string,
  inTable: (table: string, key: string) => string,
): CatalogField {
  const { fields, byKey } = scope.catalog;
  const found = byKey.get(name) ?? fields.find(({ id }) => id === name);
  if (found) return found;
  const key = name.split('.').at(-1) ?? '';
  const table = fields.find(({ series }) => series.some(({ columns }) => columns?.byKey.has(key)));
  const close = closestName(name, byKey.keys());
  const known =
    fields
      .slice(0, 12)
      .map((field) => field.key)
      .join(', ') + (fields.length > 12 ? ', …' : '');
  const hint = table
    ? `It is a column of "${table.key}". ${inTable(table.key, key)}`
    : scope.outer?.catalog.byKey.has(name)
      ? 'It is outside this table, so name it one level further out.'
      : close
        ? `Did you mean "${close}"?`
        : known
          ? `The fields are: ${known}.`
          : 'No published version has any field there.';
  const where = scope.tables.length > 0 ? ` in the table "${scope.tables.join('.')}"` : '';
  throw badInput('UNKNOWN_FIELD', `There is no field ${quote(name)}${where}. ${hint}`, pathIn(scope, name));
}

export function describeKind({ kind, unit }: Series): string {
  return VALUE_KINDS[kind].describe(unit);
}

export interface TableScope extends Scope {
  readonly table: Series;
  readonly outer: Scope;
}

export function scopeOfRows(scope: Scope, field: CatalogField): TableScope {
  // Forms whose version has something else under that id simply have no rows.
  const table = field.series.find(({ columns }) => columns) ?? field.series[0];
  if (table.columns)
    return { ...scope, catalog: table.columns, tables: [...scope.tables, field.key], outer: scope, table };
  throw badInput(
    'WRONG_TYPE',
    `"${field.key}" is ${describeKind(table)}, not a table.`,
    pathIn(scope, field.key),
  );
}

/** Follows keys joined by dots, such as `samples.net`. */
export function fieldAt(top: Scope, path: string): { scope: Scope; field: CatalogField } {
  const lookUp = (scope: Scope, name: string): CatalogField =>
    fieldIn(scope, name, (table, key) => `Write "${pathIn(scope, table)}.${key}".`);
  const names = path.split('.');
  const scope = names
    .slice(0, -1)
    .reduce<Scope>((outer, name) => scopeOfRows(outer, lookUp(outer, name)), top);
  return { scope, field: lookUp(scope, names.at(-1) ?? '') };
}

export function seriesSql({ templateId }: Scope, { newest }: Series): Prisma.Sql {
  return Prisma.sql`${seriesIdOf(templateId, newest)}::bigint`;
}
