import { expect, test } from 'vitest';
import { seeded } from '../support/random';
import { hyperFormula } from './peers/hyperformula.js';
import { mathJs } from './peers/mathjs.js';
import { surveyJs } from './peers/surveyjs.js';
import { calculate, exactly } from './support/assay';
import { report } from './support/figures';

const [FORMS, ROWS] = [300, 1_000];

/** Round volumes make ties. With 9.6 or 12 the density repeats for ever, and only the factor brings it back to a tie. */
function tieRich(seed) {
  const { below, pick, some } = seeded('ties', seed);
  const between = (low, high, scale) => (low * scale + below((high - low) * scale)) / scale;
  const row = () => {
    const scale = pick([100, 100, 1_000]);
    return { tare: between(10, 15, scale), gross: between(25, 40, scale), volume: pick([8, 9, 9.6, 10, 12]) };
  };
  return { factor: pick([1.25, 1.5, 0.9, 3]), limit: 2.5, samples: some(ROWS, ROWS, row) };
}

test('misrounded results', ({ task }) => {
  const sheet = hyperFormula(ROWS, true);
  const sides = {
    Benchform: calculate,
    HyperFormula: (sent) => (sheet.calculate(sent), sheet.read()),
    'SurveyJS expressions': surveyJs,
    'mathjs/number': mathJs,
  };
  const wrong = Object.fromEntries(Object.keys(sides).map((name) => [name, 0]));
  let ties = 0;
  for (let seed = 0; seed < FORMS; seed += 1) {
    const sent = tieRich(seed);
    const exact = sent.samples.map((row) => exactly(sent.factor, row));
    ties += exact.filter(({ isTie }) => isTie).length;
    for (const [name, run] of Object.entries(sides))
      wrong[name] += run(sent).samples.filter(
        (row, index) => row.corrected !== exact[index].corrected,
      ).length;
  }
  const what = `Misrounded against exact fractions, in 300,000 rows of which ${ties.toLocaleString('en')} are ties`;
  report(task, what, { unit: 'rows', medians: wrong });
  expect(ties).toBeGreaterThan(30_000);
  expect(wrong.Benchform).toBe(0);
});
