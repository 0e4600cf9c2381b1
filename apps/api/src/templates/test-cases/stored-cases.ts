import {
  compileVersion,
  type Field,
  importTestCase,
  limitExceeded,
  readUuid,
  type TestCase,
} from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { type Change, changesOfItems, type Item } from '../../identity/audit/changes';
import type { Queries } from '../../platform/database/database';
import { requiredText, shortText } from '../../platform/graphql/text-input';
import type { TestCaseInput } from './test-case.model';

const MOST_CASES = 100;
const MOST_CHARACTERS = 2_000_000;

const tooMany = (): Error => limitExceeded('A version holds at most 100 test cases, of 2 MB together.');

export async function readCases(db: Queries, ids: string[]): Promise<{ id: string; cases: TestCase[] }[]> {
  const versions = await db.templateVersion.findMany({
    where: { id: { in: ids } },
    select: { id: true, testCases: true },
  });
  return versions.map(({ id, testCases }) => ({ id, cases: testCases as TestCase[] }));
}

export async function casesIn(tx: Queries, versionId: string): Promise<TestCase[]> {
  return (await readCases(tx, [versionId]))[0]?.cases ?? [];
}

/** As they are stored. Refuses more than a version can hold. */
export function casesAsText(cases: readonly TestCase[]): string {
  const text = JSON.stringify(cases);
  if (cases.length > MOST_CASES || text.length > MOST_CHARACTERS) throw tooMany();
  return text;
}

const asItem = ({ id, ...properties }: TestCase): Item => ({
  id,
  what: `test case ${properties.name}`,
  properties,
});

export function caseChanges(before: readonly TestCase[], after: readonly TestCase[]): Change[] {
  return changesOfItems(before.map(asItem), after.map(asItem));
}

export const caseName = ({ name }: TestCaseInput): string => shortText('name', requiredText('name', name));

/** The cases that came with `fields`, as from a template file. Each continues the one that had its id, or else its name. */
export function importCases(
  sent: readonly TestCaseInput[],
  fields: readonly Field[],
  before: readonly TestCase[],
): TestCase[] {
  if (sent.length > MOST_CASES) throw tooMany();
  const version = compileVersion(fields);
  const unclaimed = new Set(before);
  return sent.map((input) => {
    const name = caseName(input);
    const earlier = [...unclaimed].find((each) =>
      input.id == null ? each.name === name : each.id === readUuid(input.id),
    );
    if (earlier) unclaimed.delete(earlier);
    const imported = importTestCase(version, { ...input, name }, randomUUID);
    return { ...imported, id: earlier?.id ?? imported.id };
  });
}
