import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { table } from '../support/fields';
import { send } from '../support/import';

const api = client();
const fileOf = (name) => readFileSync(join(import.meta.dirname, 'import-cases', name));
const CASES = JSON.parse(fileOf('cases.json').toString());
/** No option can supply a result that the file does not hold. */
const BEYOND_OPTIONS = { 'never-calculated.xlsx': 'never calculated' };

/** Does what each refusal says, word for word, until there are rows or no more advice. */
async function follow(form, file, options) {
  const answer = await send(form, fileOf(file), String(new URLSearchParams({ ...options, dryRun: 'true' })));
  const advice = answer.issues
    .filter(({ severity }) => severity === 'ERROR')
    .flatMap(({ message }) => [...message.matchAll(/`([\w.]+)=([^`]+)`/g)]);
  const next = { ...options };
  for (const [, name, value] of advice)
    next[name] = name === 'skip' && next.skip ? `${next.skip},${value}` : value;
  return advice.length > 0 ? { ...(await follow(form, file, next)), wasRefused: true } : answer;
}

test.for(CASES)('$file: $note', async ({ file, fields, options, rows, mayRefuse }: any) => {
  const answer = await follow(await api.filledForm([table('t', fields)]), file, options);
  if (BEYOND_OPTIONS[file])
    expect(answer).toMatchObject({ status: 422, message: expect.stringContaining(BEYOND_OPTIONS[file]) });
  else expect(answer.rows).toEqual(rows);
  if (!mayRefuse) expect(answer.wasRefused).toBeUndefined();
});
