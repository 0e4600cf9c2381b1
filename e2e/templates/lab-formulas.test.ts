import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { client } from '../support/client';
import { outsideData } from '../support/files';
import cases from './lab-formulas.json';

const api = client();

async function expectResults({ fields, values: sent, expect: expected, digits }: any) {
  const { values, issues } = await api.filledForm(fields, sent);
  for (const [path, wanted] of Object.entries<any>(expected)) {
    const value = path.split(/[.[\]]+/).reduce((within, key) => within[key], values);
    const failure = issues.find((issue) => issue.path === path && issue.severity === 'ERROR');
    if (digits && typeof wanted === 'number' && !failure)
      expect(Math.abs(value / wanted - 1), path).toBeLessThanOrEqual(5 * 10 ** -digits);
    else expect(failure ? { error: failure.code } : value, path).toEqual(wanted);
  }
}

test.for(cases)('$name', expectResults);

// These two hold other people's measurements: NIST's Pontius, and run 1 of R's DNase.
const OUTSIDE = outsideData('../cases/lab-formulas.json');
describe.skipIf(!existsSync(OUTSIDE))('public measurements', () => {
  test.for(["NIST's Pontius", "An ELISA, against R's nls"])('%s', (name) =>
    expectResults(JSON.parse(readFileSync(OUTSIDE, 'utf8')).find((each) => each.name === name)),
  );
});
