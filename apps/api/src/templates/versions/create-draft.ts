import { acceptFields, type Field, type FieldInput, readUuid, Refusal } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import type { Caller } from '../../platform/caller';
import type { Queries } from '../../platform/database/database';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { lockTemplate } from '../templates/find-templates';
import type { Template } from '../templates/template.model';
import { caseChanges, casesAsText, casesIn, importCases } from '../test-cases/stored-cases';
import type { TestCaseInput } from '../test-cases/test-case.model';
import { storedFields } from './compiled-versions';
import { expectAllowed } from './lock-version';
import { fieldChanges, recordVersion } from './record-version';
import type { Version } from './version.model';

export function createDraft(
  { db, caller }: RequestContext,
  templateId: string,
  fromVersionId?: string | null,
  sentFields?: readonly FieldInput[] | null,
  sentCases?: readonly TestCaseInput[] | null,
): Promise<Version> {
  return db.$transaction(async (tx) => {
    const template = await lockTemplate(tx, templateId);
    const source = fromVersionId == null ? undefined : await findSource(tx, template, fromVersionId);
    if ((await tx.templateVersion.count({ where: { templateId: template.id, status: 'DRAFT' } })) > 0) {
      throw new Refusal(
        'INVALID_STATE',
        'The template already has a draft. Publish or delete that one first.',
      );
    }
    const copied = source ? storedFields(source) : [];
    const fields = sentFields ? acceptFields(sentFields, copied, randomUUID) : copied;
    const id = await insertDraft(tx, template, caller, fields, sentCases, source);
    return tx.templateVersion.findUniqueOrThrow({ where: { id } });
  });
}

async function findSource(
  tx: Queries,
  template: Template,
  sentId: string,
): Promise<Version & { fields: unknown }> {
  const id = readUuid(sentId) ?? notFound('version');
  const source =
    (await tx.templateVersion.findUnique({ where: { id }, omit: { fields: false } })) ?? notFound('version');
  if (source.templateId !== template.id)
    throw new Refusal('BAD_USER_INPUT', 'The version to copy belongs to another template.');
  expectAllowed(source, 'copy');
  return source;
}

/** Users' JSON is written as text here and elsewhere: Prisma gives keys such as `toJSON` a meaning of its own. */
export async function insertDraft(
  tx: Queries,
  template: Template,
  caller: Caller,
  fields: readonly Field[],
  sentCases: readonly TestCaseInput[] | null | undefined,
  source?: Version & { fields: unknown },
): Promise<string> {
  const id = randomUUID();
  const number = template.lastNumber + 1;
  const copiedFromId = source?.id ?? null;
  const copiedCases = source ? await casesIn(tx, source.id) : [];
  const cases = sentCases ? importCases(sentCases, fields, copiedCases) : copiedCases;
  await tx.$executeRaw`
    INSERT INTO template_version (id, template_id, number, fields, copied_from_id, created_by_id, test_cases)
    VALUES (${id}::uuid, ${template.id}::uuid, ${number}, ${JSON.stringify(fields)}::json,
            ${copiedFromId}::uuid, ${caller.id}::uuid, ${casesAsText(cases)}::json)`;
  await recordVersion(tx, caller, 'version.created', { id, templateId: template.id, number, revision: 1 }, [
    ...(source ? [{ what: 'copy of version', to: source.number }] : []),
    ...fieldChanges(source ? storedFields(source) : [], fields),
    ...caseChanges(copiedCases, cases),
  ]);
  return id;
}
