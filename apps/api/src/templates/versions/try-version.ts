import {
  type CompiledVersion,
  type Evaluation,
  readUuid,
  referencesIn,
  testValues,
  validateFormula,
} from '@benchform/form-engine';
import { referenceIssues } from '../../lab/references/check-references';
import { Prisma } from '../../platform/database/generated/client';
import { queryPrepared } from '../../platform/database/prepared';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersion, type VersionIdentity } from './compiled-versions';
import { valueTypeName } from './field.model';
import { newRowId } from './row-id';
import type { FormulaCheckModel, ValidateFormulaInput } from './version.model';
import { evaluationModel } from '../../platform/graphql/issue.model';

export async function findCompiled(context: RequestContext, id: string): Promise<CompiledVersion> {
  const [version = notFound('version')] = await queryPrepared<VersionIdentity>(
    context.db,
    Prisma.sql`SELECT id, status::text, revision FROM template_version WHERE id = ${readUuid(id) ?? notFound('version')}::uuid`,
  );
  return (await compiledVersion(context, version)).compiled;
}

export async function checkFormula(
  context: RequestContext,
  input: ValidateFormulaInput,
): Promise<FormulaCheckModel> {
  const { fields } = await findCompiled(context, input.versionId);
  const check = validateFormula(fields, input);
  return { ...check, resultType: valueTypeName(check.resultType) };
}

export async function testVersion(context: RequestContext, id: string, values: unknown): Promise<Evaluation> {
  const version = await findCompiled(context, id);
  // Asked first, so that once the answer is too large no further alias is calculated.
  context.reserveBytes(0);
  const evaluation = testValues(version, values, newRowId);
  context.reserveBytes(evaluation.roughSize);
  const unknown = await referenceIssues(context.db, referencesIn(version.top, evaluation.values));
  return evaluationModel(version, { values: evaluation.values, issues: [...unknown, ...evaluation.issues] });
}
