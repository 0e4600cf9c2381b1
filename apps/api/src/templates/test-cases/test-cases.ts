import {
  acceptTestCase,
  type CompiledVersion,
  type Issue,
  readUuid,
  runTestCase,
  type TestCase,
} from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import type { Queries } from '../../platform/database/database';
import { batchedById } from '../../platform/graphql/loaders';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { cacheVersion } from '../versions/compiled-versions';
import { lockVersion } from '../versions/lock-version';
import { recordVersion } from '../versions/record-version';
import type { Version } from '../versions/version.model';
import { caseChanges, caseName, casesAsText, casesIn, readCases } from './stored-cases';
import type { TestCaseInput } from './test-case.model';

const loadCases = batchedById(({ db }, ids) => readCases(db, ids));

/** In a transaction, pass that as `tx`. */
export async function testCasesOf(
  context: RequestContext,
  { id }: Version,
  tx?: Queries,
): Promise<TestCase[]> {
  return tx ? casesIn(tx, id) : ((await loadCases(context, id))?.cases ?? []);
}

export function failuresOf(version: CompiledVersion, cases: readonly TestCase[]): Issue[] {
  return cases.flatMap((each) => runTestCase(version, each, randomUUID).failures);
}

function changeCases(
  context: RequestContext,
  versionId: string,
  change: (cases: TestCase[], version: CompiledVersion) => TestCase[],
): Promise<Version> {
  return context.db.$transaction(async (tx) => {
    const draft = await lockVersion(tx, versionId, 'edit');
    const before = await testCasesOf(context, draft, tx);
    const cases = change(before, cacheVersion(draft, draft.fields).compiled);
    await tx.$executeRaw`UPDATE template_version SET test_cases = ${casesAsText(cases)}::json, revision = revision + 1 WHERE id = ${draft.id}::uuid`;
    const version = { ...draft, revision: draft.revision + 1 };
    await recordVersion(tx, context.caller, 'version.changed', version, caseChanges(before, cases));
    return version;
  });
}

function placeOf(cases: readonly TestCase[], sentId: string): number {
  const place = cases.findIndex(({ id }) => id === readUuid(sentId));
  return place >= 0 ? place : notFound('test case');
}

export function saveTestCase(
  context: RequestContext,
  versionId: string,
  input: TestCaseInput,
): Promise<Version> {
  const name = caseName(input);
  return changeCases(context, versionId, (cases, version) => {
    const place = input.id == null ? cases.length : placeOf(cases, input.id);
    return cases.toSpliced(
      place,
      1,
      acceptTestCase(version, { ...input, name, id: cases[place]?.id ?? randomUUID() }, randomUUID),
    );
  });
}

export function deleteTestCase(context: RequestContext, versionId: string, id: string): Promise<Version> {
  return changeCases(context, versionId, (cases) => cases.toSpliced(placeOf(cases, id), 1));
}
