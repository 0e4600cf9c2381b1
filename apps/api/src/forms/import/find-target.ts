import {
  catalogOf,
  columnsOf,
  type CompiledVersion,
  type PlacedField,
  type PlacedTable,
  quote,
  readUuid,
  Refusal,
} from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { frozenVersions } from '../../templates/versions/frozen-versions';
import { loadForm } from '../forms/find-forms';

export interface Target {
  readonly formId: string;
  readonly templateId: string;
  readonly versionId: string;
  readonly version: CompiledVersion;
  /** Absent for the form's own fields. */
  readonly table?: PlacedTable;
}

export async function findTarget(context: RequestContext, sentId: string, key?: string): Promise<Target> {
  const formId = readUuid(sentId) ?? notFound('form');
  const form = (await context.db.form.findUnique({ where: { id: formId } })) ?? notFound('form');
  const version = await compiledVersionOf(context, form);
  const { tables } = version.top;
  const table = tables.find((each) => each.key === key);
  if (table || key === undefined)
    return { formId, templateId: form.templateId, versionId: form.versionId, version, table };
  const offer = tables.length > 0 ? ` It has ${tables.map((each) => quote(each.key)).join(', ')}.` : '';
  throw new Refusal('NOT_FOUND', `The form has no table ${quote(key)}.${offer}`);
}

/** Works out again what an export with that version's keys called the table's columns. */
export async function exportedColumns(
  context: RequestContext,
  { templateId, table }: Target,
  formId: string,
  number: number,
): Promise<((header: string) => PlacedField | undefined) | undefined> {
  if (!table || (await loadForm(context, formId))?.templateId !== templateId) return undefined;
  const levels = (await frozenVersions(context, templateId)).flatMap((version) => {
    const level = version.number <= number && version.compiled.fieldsById.get(table.definition.id)?.columns;
    return level ? [{ ...version, level }] : [];
  });
  const catalog = catalogOf(levels);
  const byHeader = new Map(columnsOf(catalog).map(({ header, series }) => [header, series.newest]));
  // An export of one version needs no unit or version in its headers.
  return (header) => byHeader.get(header) ?? catalog.byKey.get(header)?.series[0].newest;
}
