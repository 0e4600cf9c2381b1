import {
  acceptFields,
  compileVersion,
  Invalid,
  Refusal,
  testValues,
  validateFormula,
} from '@benchform/form-engine';
import { readTable } from '@benchform/spreadsheets';
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, test } from 'vitest';
import { client } from '../support/client';
import { field, table } from '../support/fields';
import { ADMIN_TOKEN } from '../support/server';
import { eachInput } from './fuzz/each-input';
import { anyFile, asQuery } from './fuzz/files';
import { anyFormula, FORMULA_FIELDS, FORMULA_VALUES } from './fuzz/formulas';
import { anyText, TYPED_FIELDS } from './fuzz/typed-text';
import { sized } from './run';

const timeout = sized(300_000, 3_600_000);
const REFUSALS = ['BAD_USER_INPUT', 'LIMIT_EXCEEDED'];
const TYPED_TABLE = [table('t', TYPED_FIELDS)];

const accepted = (fields) => acceptFields(fields, [], randomUUID);

function anyTyped(random) {
  const { key } = random.pick([...TYPED_FIELDS, ...TYPED_FIELDS.slice(0, 5)]);
  return { key, ...anyText(random, key) };
}

/** JSON would turn NaN into null and -0 into 0. */
const assertStorable = (value) => assert.deepEqual(JSON.parse(JSON.stringify(value)), structuredClone(value));

function refusalCode(error) {
  if (!REFUSALS.includes(error.code)) throw error;
  return error.code;
}

describe('in process', { timeout }, () => {
  const version = compileVersion(accepted(TYPED_TABLE));
  const [typedTable] = version.top.tables;

  test('a formula is calculated, or has a diagnostic that points into it', () => {
    const fields = accepted(FORMULA_FIELDS);
    const run = {
      what: 'Formulas',
      count: sized(2_000, 150_000),
      outcomes: ['value', 'SYNTAX', 'TYPE_MISMATCH', 'OVERFLOW'],
    };
    return eachInput(run, anyFormula, (candidate) => {
      const { valid, issues } = validateFormula(fields, { ...candidate, key: 'result' });
      for (const { start, end, message } of issues)
        assert(message && 0 <= start && start <= end && end <= candidate.expression.length, message);
      if (!valid) return issues.find(({ severity }) => severity === 'ERROR').code;

      const result = { ...field('result', 'FORMULA', candidate), allowQualifiers: true, id: randomUUID() };
      const filled = testValues(compileVersion([...fields, result]), FORMULA_VALUES, randomUUID);
      // A curve's warning leaves the value.
      const failure = filled.issues.find(
        ({ path, code }) => path === 'result' && code !== 'BEYOND_STANDARDS',
      );
      assertStorable(filled.values.result);
      if (failure) assert.equal(filled.values.result, null);
      return failure?.code ?? (filled.values.result === null ? 'empty' : 'value');
    });
  });

  test('typed text is read as it was meant, or refused with a reason', () => {
    const readers = Object.fromEntries(typedTable.columns.inOrder.map(({ key, read }) => [key, read]));
    const run = {
      what: 'Typed text',
      count: sized(20_000, 800_000),
      outcomes: ['value', 'UNREADABLE', 'AMBIGUOUS'],
    };
    return eachInput(run, anyTyped, ({ key, text, meant }) => {
      const value = readers[key](text);
      if (value instanceof Invalid) {
        assert(value.message && (meant === undefined || value.code === 'AMBIGUOUS'), value.message);
        return value.code;
      }
      if (meant !== undefined) assert.equal(value, meant);
      if (value === null) assert.match(text, /^[\s\u200b]*$/);
      if (value === 0) assert.doesNotMatch(text, /^[^e]*[1-9]/i);
      assertStorable(value);
      assert.deepEqual(readers[key](value), value);
      return 'value';
    });
  });

  test('a file gives rows that can be stored, or an error', () => {
    const run = { what: 'Files', count: sized(1_000, 50_000), outcomes: ['text', 'workbook', 'UNREADABLE'] };
    return eachInput(run, anyFile, async ({ bytes, options }) => {
      const reading = await readTable(bytes, typedTable, options).catch((error) => {
        if (error instanceof Refusal) return error;
        throw error;
      });
      if (reading instanceof Refusal) return refusalCode(reading);
      const { taken, issues } = reading;
      const error = issues.find(({ severity }) => severity === 'ERROR');
      assert(taken ? !error : error.message);
      if (!taken) return error.code;
      assertStorable(taken.rows);
      testValues(version, { t: taken.rows }, randomUUID);
      return bytes.toString('latin1', 0, 2) === 'PK' ? 'workbook' : 'text';
    });
  });
});

describe('over HTTP', { timeout }, () => {
  const api = client();
  const count = sized(40, 1_000);

  test('a formula is stored in a draft and tried, or refused', async () => {
    const { id } = await api.draft([]);
    const attempt = async (candidate) => {
      await api.setFields({
        versionId: id,
        fields: [...FORMULA_FIELDS, field('result', 'FORMULA', candidate)],
      });
      return (await api.testVersion({ id, values: FORMULA_VALUES })).values.result === null
        ? 'empty'
        : 'value';
    };
    const run = { what: 'Formulas over HTTP', count, outcomes: ['value', 'empty'] };
    await eachInput(run, anyFormula, (candidate) => attempt(candidate).catch(refusalCode));
  });

  test('typed text is saved, or refused', async () => {
    const { id: formId } = await api.filledForm(TYPED_FIELDS);
    const attempt = async ({ key, text, meant }) => {
      const { values } = await api.saveForm({ formId, values: { [key]: text } });
      if (meant !== undefined) assert.equal(values[key], meant);
      return 'saved';
    };
    const run = { what: 'Typed text over HTTP', count, outcomes: ['saved', 'BAD_USER_INPUT'] };
    await eachInput(run, anyTyped, (typed) => attempt(typed).catch(refusalCode));
  });

  test('a file is imported, or refused', async () => {
    const { id } = await api.filledForm(TYPED_TABLE);
    const run = { what: 'Files over HTTP', count, outcomes: ['200', '422'] };
    await eachInput(run, anyFile, async ({ bytes, options }) => {
      const response = await fetch(
        `${api.url}/forms/${id}/tables/t/import?mode=replace&${asQuery(options)}`,
        {
          method: 'POST',
          headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
          body: bytes,
        },
      );
      const answer = await response.text();
      assert([200, 413, 422].includes(response.status), `${response.status} ${answer}`);
      return String(response.status);
    });
  });
});
