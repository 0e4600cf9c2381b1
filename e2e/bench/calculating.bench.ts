import { expect, test } from 'vitest';
import { client } from '../support/client';
import { ASSAY, times } from '../support/fields';
import { decimalJs } from './peers/decimal.js';
import { hyperFormula } from './peers/hyperformula.js';
import { mathJs } from './peers/mathjs.js';
import { surveyJs } from './peers/surveyjs.js';
import { assay, calculate, expectAgreement, liveForm } from './support/assay';
import { race, report } from './support/figures';
import { operation } from './support/post';

const ROWS = 1_000;
const TURNS = { warmUp: 10, rounds: 31, calls: 5 };
const INPUTS = times(20, (seed) => assay(ROWS, seed));
const input = (call) => INPUTS[call % INPUTS.length];

const sheets = () =>
  Object.entries({
    'HyperFormula, array formulas': hyperFormula(ROWS, true),
    'HyperFormula, a formula in each cell': hyperFormula(ROWS, false),
  });
const sheetSides = (all, run) =>
  Object.fromEntries(all.map(([name, sheet]) => [name, (call) => run(sheet, call)]));

function compare(task, what, times, peer, atLeast?) {
  const medians = { Benchform: times.Benchform, [peer]: times[peer] };
  report(task, what, { unit: 'ms', medians, ratio: times[peer] / times.Benchform, atLeast });
}

test('1,000 rows', async ({ task }) => {
  const peers = { 'SurveyJS expressions': surveyJs, 'decimal.js': decimalJs, 'mathjs/number': mathJs };
  const all = sheets();
  for (const sent of INPUTS) {
    const ours = calculate(sent);
    expect(ours).toMatchObject(decimalJs(sent));
    for (const [name, peer] of Object.entries(peers)) expectAgreement(peer(sent), ours, name);
    for (const [name, sheet] of all) expectAgreement((sheet.calculate(sent), sheet.read()), ours, name);
  }
  const sides = Object.entries({ Benchform: calculate, ...peers }).map(([name, run]) => [
    name,
    (call) => run(input(call)),
  ]);
  const medians = await race(
    { ...Object.fromEntries(sides), ...sheetSides(all, (sheet, call) => sheet.calculate(input(call))) },
    TURNS,
  );
  const what = 'Calculating 1,000 rows';
  for (const [name] of all) compare(task, what, medians, name, 3);
  for (const name of Object.keys(peers))
    compare(task, what, medians, name, name === 'mathjs/number' ? undefined : 2);
});

test('1,000 rows through testVersion', async ({ task }) => {
  const api = client();
  const { id } = await api.published(ASSAY);
  const query =
    'query($id: ID!, $values: JSON!) { testVersion(id: $id, values: $values) { values issues { code } } }';
  const testVersion = await operation(api, 'DESIGNER', query);
  const all = sheets();
  for (const sent of INPUTS) {
    const { values } = await testVersion({ id, values: sent });
    for (const [name, sheet] of all) expectAgreement((sheet.calculate(sent), sheet.read()), values, name);
  }
  const medians = await race(
    {
      Benchform: (call) => testVersion({ id, values: input(call) }),
      ...sheetSides(all, (sheet, call) => sheet.calculate(input(call))),
    },
    { ...TURNS, warmUp: 40 },
  );
  for (const [name] of all)
    compare(task, '1,000 rows through testVersion, with HTTP and JSON', medians, name, 1.5);
});

test('one cell of 1,000 rows', async ({ task }) => {
  const form = liveForm(input(0));
  const all = sheets();
  for (const [, sheet] of all) sheet.calculate(input(0));
  const editOf = (call) => ({ row: (call * 37) % ROWS, tare: input(1).samples[call % ROWS].tare });
  const medians = await race(
    {
      Benchform(call) {
        const { row, tare } = editOf(call);
        form.apply({ kind: 'SET', rowId: form.top.cells.samples[row]._id, key: 'tare', value: tare });
        form.calculate();
      },
      ...sheetSides(all, (sheet, call) => sheet.setTare(editOf(call))),
    },
    TURNS,
  );
  for (const [name, sheet] of all) {
    expectAgreement(sheet.read(), form.top.cells, name);
    compare(task, 'Recalculating after one cell of 1,000 rows', medians, name, 1);
  }
});
