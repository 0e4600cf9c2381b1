import {
  acceptFields,
  type CompiledVersion,
  compileVersion,
  type FieldInput,
  Refusal,
  type Row,
  sameJson,
  testValues,
} from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import type { Settings } from '../../platform/settings/settings';
import { CHECK_CASES, CHECK_VALUES, type CheckCase, checkFields } from './check-cases';
import { createModel, type Model } from './model';
import { AI_IS_OFF } from './use-model';
import { writeFormula } from './write-formula';

const compiled = (fields: FieldInput[]): CompiledVersion =>
  compileVersion(acceptFields(fields, [], randomUUID));

/** A model's text must not be able to drive the terminal. */
const print = (line: string): unknown => process.stdout.write(`${line.replace(/\p{Cc}+/gu, ' ')}\n`);

/** By the values that it calculates, since many expressions are right. */
async function score(
  model: Model,
  { description, table, expected }: CheckCase,
): Promise<[verdict: string, detail: string]> {
  const { expression, check } = await writeFormula(model, compiled(checkFields()), { description, table });
  if (!check.valid) return ['invalid', `${expression.slice(0, 200)}  (${check.issues[0]?.message ?? ''})`];
  const version = compiled(
    checkFields([{ key: 'candidate', label: 'Candidate', type: 'FORMULA', expression }], table),
  );
  const { values } = testValues(version, CHECK_VALUES, randomUUID);
  const result = table ? (values[table] as Row[]).map((row) => row.candidate) : values.candidate;
  if (sameJson(result, expected)) return ['right', expression];
  return ['wrong', `${expression}  gives ${JSON.stringify(result)}, not ${JSON.stringify(expected)}`];
}

/** Gives the exit code: 0 when every formula is right, 1 when some are not, 2 when AI is off. */
export async function aiCheck({ ai }: Settings): Promise<number> {
  if (!ai) {
    process.stderr.write(`${AI_IS_OFF}\n`);
    return 2;
  }
  const model = createModel(ai);
  let right = 0;
  for (const each of CHECK_CASES) {
    const [verdict, detail] = await score(model, each).catch((error: unknown) => {
      if (error instanceof Refusal) return ['failed', error.message] as const;
      throw error;
    });
    if (verdict === 'right') right += 1;
    print(`${verdict.padEnd(8)}${each.description}`);
    print(`        ${detail}`);
  }
  print(`${ai.model}: ${right} of ${CHECK_CASES.length} right`);
  return right === CHECK_CASES.length ? 0 : 1;
}
