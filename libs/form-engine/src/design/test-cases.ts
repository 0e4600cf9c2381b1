import { closestName, fromNumber, toStoredNumber } from '@benchform/formula';
import { COMPARABLE } from '../layout/catalog/value-kind';
import { convertNumber } from '../layout/catalog/conversion';
import { isQualified } from '../fields/types/qualified';
import { precisionOf, roundedBy } from '../form/reported-result';
import { FormPatch } from '../values/form-patch';
import { type Cells, cellOf, rowsOf } from '../values/rows';
import { testValues } from '../form/save';
import { Invalid } from '../basics/invalid';
import { error, type Issue } from '../basics/issues';
import { unstorableJson } from '../basics/storable';
import { isObject, type Json, type JsonObject, quote, sameJson } from '../basics/json';
import { Refusal, refuseIfAny } from '../basics/refusal';
import { FIELD_TYPES } from '../fields/types';
import type { NewId } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField, tablesAround } from '../layout/layout';
import { isFlag } from '../values/survey-rows';
import { equationOf, isCurve } from '../values/stored-curve';

/** Inputs with the results that a designer expects. It names fields by id, and so follows any rename. */
export type TestCase = {
  readonly id: string;
  readonly name: string;
  readonly values: JsonObject;
  readonly expected: { readonly fieldId: string; readonly rows: number[]; readonly value: Json }[];
};

export interface Expectation {
  readonly path: string;
  readonly value?: unknown;
}

/** A case as a designer sends it, and as a template file holds it. It names fields by key. */
export interface TestCaseInput {
  readonly name: string;
  readonly values: unknown;
  readonly expected: readonly Expectation[];
}

/** A case under a version's keys, and how it fares there. */
export interface TestOutcome extends Pick<TestCase, 'id' | 'name' | 'values'> {
  readonly expected: readonly (Expectation & { readonly actual: Json })[];
  readonly failures: readonly Issue[];
}

function byIds(level: FormLevel, cells: Cells): JsonObject {
  const entries = level.inOrder
    .filter((field) => !isFormula(field))
    .map((field) => {
      const { columns } = field;
      return [
        field.definition.id,
        columns ? rowsOf(cells, field).map((row) => byIds(columns, row)) : cellOf(cells, field),
      ];
    });
  return Object.fromEntries(entries) as JsonObject;
}

function byKeys(level: FormLevel, stored: unknown): Json {
  if (Array.isArray(stored)) return stored.map((row) => byKeys(level, row));
  if (typeof stored !== 'object' || stored === null) return stored as Json;
  const given = level.inOrder.filter(
    (field) => !isFormula(field) && Object.hasOwn(stored, field.definition.id),
  );
  return Object.fromEntries(
    given.map(({ key, columns, definition }) => {
      const value = (stored as JsonObject)[definition.id] as Json;
      return [key, columns ? byKeys(columns, value) : value];
    }),
  );
}

/** As they were written, whether or not they fit. Only a key that names no entered field cannot be kept. */
function unreadByIds(level: FormLevel, sent: unknown, issues: Issue[]): Json {
  if (Array.isArray(sent)) return sent.map((row) => unreadByIds(level, row, issues));
  if (!isObject(sent)) return sent as Json;
  const entries = Object.entries(sent).flatMap(([key, value]) => {
    const field = level.fields.get(key);
    if (field && !isFormula(field))
      return [[field.definition.id, field.columns ? unreadByIds(field.columns, value, issues) : value]];
    if (key !== '_id')
      issues.push(error('UNKNOWN_FIELD', `${quote(key)} is not the key of an entered field.`));
    return [];
  });
  return Object.fromEntries(entries) as JsonObject;
}

/** A value that does not fit its field is kept as it is, and reported in `misfits`. */
function readExpected(
  fields: readonly PlacedField[],
  sent: readonly Expectation[],
  issues: Issue[],
  misfits: Issue[],
): TestCase['expected'] {
  const byPath = new Map(fields.map((field) => [field.path, field]));
  return sent.flatMap(({ path, value = null }) => {
    const fieldPath = path.replace(/\[\d{1,5}\](?=\.)/g, '');
    const [field, rows] = [byPath.get(fieldPath), (path.match(/(?<=\[)\d+/g) ?? []).map(Number)];
    if (!field || pathOf(field, rows) !== path) {
      const offer = byPath.get(closestName(fieldPath, byPath.keys()) ?? '');
      const hint = offer ? ` Did you mean "${pathOf(offer, [])}"?` : '';
      issues.push(error('UNKNOWN_FIELD', `${quote(path)} is not the path of a calculated cell.${hint}`));
      return [];
    }
    const read = readExpectedValue(field, value);
    if (read instanceof Invalid) misfits.push(error(read.code, read.message, path));
    return [{ fieldId: field.definition.id, rows, value: read instanceof Invalid ? (value as Json) : read }];
  });
}

function readExpectedValue(field: PlacedField, value: unknown): Json | Invalid {
  const type = field.holds.kind === 'single' ? COMPARABLE[field.holds.type][1] : 'JSON';
  return value === null
    ? null
    : (FIELD_TYPES[type].reader?.({ allowQualifiers: field.definition.allowQualifiers })(value) ?? null);
}

export function acceptTestCase(
  version: CompiledVersion,
  sent: TestCaseInput & Pick<TestCase, 'id'>,
  newId: NewId,
): TestCase {
  const patch = FormPatch.ofNewForm(version.top, sent.values, newId);
  const issues = patch.issues.toArray();
  const formulas = [...version.fieldsById.values()].filter(isFormula);
  const expected = readExpected(formulas, sent.expected, issues, issues);
  if (sent.expected.length === 0)
    issues.push(error('REQUIRED', 'A test case needs at least one expected result.'));
  refuseIfAny('BAD_USER_INPUT', 'The test case was not saved.', issues);
  return { id: sent.id, name: sent.name, values: byIds(version.top, patch.values), expected };
}

/** A draft can be exported with a case that its fields have outgrown. That case comes back, and fails as it did. */
export function importTestCase(version: CompiledVersion, sent: TestCaseInput, newId: NewId): TestCase {
  const summary = `The test case ${quote(sent.name)} cannot be imported.`;
  const unusable = isObject(sent.values)
    ? unstorableJson([sent.values, ...sent.expected.map(({ value }) => value)])
    : new Invalid('WRONG_TYPE', 'Its values must be an object.');
  if (unusable) refuseIfAny('BAD_USER_INPUT', summary, [error(unusable.code, unusable.message)]);

  const issues: Issue[] = [];
  const patch = FormPatch.ofNewForm(version.top, sent.values, newId);
  const fits = patch.issues.toArray().length === 0;
  const values = fits ? byIds(version.top, patch.values) : unreadByIds(version.top, sent.values, issues);
  const expected = readExpected([...version.fieldsById.values()], sent.expected, issues, []);
  refuseIfAny('BAD_USER_INPUT', summary, issues);
  return { id: newId(), name: sent.name, values: values as JsonObject, expected };
}

function pathOf(field: PlacedField, rows: readonly number[]): string {
  return [...tablesAround(field).map(({ key }, depth) => `${key}[${rows[depth] ?? 0}]`), field.key].join('.');
}

/** To the last stored digit, or as the field shows it, so that a result worked out by hand can be expected. */
function agrees(expected: Json, actual: Json, field: PlacedField['definition']): boolean {
  const precision = precisionOf(field);
  const asShown = (x: number): number =>
    precision
      ? toStoredNumber(
          roundedBy(field, fromNumber(x), precision, isQualified(actual) ? actual.qualifier : ''),
        )
      : x;
  return sameJson(expected, actual) || sameJson(expected, convertNumber(actual, asShown));
}

/** Curves go by their equations, if those tell them apart. */
function describeBoth(...values: [Json, Json]): string[] {
  const texts = values.map((each) =>
    each === null ? 'empty' : isCurve(each) ? equationOf(each) : quote(each),
  );
  return texts[0] === texts[1] && isCurve(values[0]) ? values.map((each) => JSON.stringify(each)) : texts;
}

export function runTestCase(
  version: CompiledVersion,
  { id, name, ...stored }: TestCase,
  newId: NewId,
): TestOutcome {
  const values = byKeys(version.top, stored.values) as JsonObject;
  const failures: Issue[] = [];
  const fail = (message: string, path?: string): number =>
    failures.push(error('TEST_FAILED', `Test case ${quote(name)}: ${message}`, path));
  try {
    for (const issue of FormPatch.ofNewForm(version.top, values, newId).issues.toArray().slice(0, 10))
      fail(`its input no longer fits. ${issue.message}`, issue.path?.replace(/\[\d+\]/g, ''));
    const result = testValues(version, values, newId);
    const problems = new Map(
      result.issues.filter((issue) => !isFlag(issue)).map(({ path, message }) => [path, message]),
    );
    const expected = stored.expected.flatMap(({ fieldId, rows, value }) => {
      const field = version.fieldsById.get(fieldId);
      if (!field) return [];
      const cells = tablesAround(field).reduce<Cells | undefined>(
        (outer, table, depth) => outer && rowsOf(outer, table)[rows[depth] ?? 0],
        result.values,
      );
      const [path, actual] = [pathOf(field, rows), cells ? cellOf(cells, field) : null];
      const [wanted, found] = describeBoth(value, actual);
      const problem = cells ? problems.get(path) : 'The case has no such row.';
      if (problem) fail(`${path} should be ${wanted}, but has no value. ${problem}`, field.path);
      else if (!agrees(value, actual, field.definition))
        fail(`${path} should be ${wanted}, but is ${found}.`, field.path);
      return [{ path, value, actual }];
    });
    if (expected.length === 0) fail('every result that it expects has been deleted. Change or remove it.');
    return { id, name, values, expected, failures };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    fail(thrown.message);
    return { id, name, values, expected: [], failures };
  }
}
