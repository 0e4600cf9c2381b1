import Fraction from 'fraction.js';
import { randomFillSync } from 'node:crypto';
import { expect } from 'vitest';
import { ASSAY, assayRows } from '../../support/fields';
import { acceptFields, compileVersion, LiveForm, testValues, uuidsFrom } from '../generated/engine.js';

const newId = uuidsFrom(randomFillSync);
const version = compileVersion(acceptFields(ASSAY, [], newId));

export const assay = (rows, seed) => ({
  factor: 1.25,
  limit: 2.5,
  samples: assayRows(rows, (seed + 1) * 104_729),
});

/** Reads and checks the sent values, gives each row an id, and calculates. */
export const calculate = (sent) => testValues(version, sent, newId).values;

export const liveForm = (sent) => new LiveForm(version, calculate(sent), newId);

const exact = (x) => new Fraction(String(x));

/** The corrected density in thousandths, by exact fractions. */
export function exactly(factor, { tare, gross, volume }) {
  const thousandths = exact(gross).sub(exact(tare)).div(exact(volume)).mul(exact(factor)).mul(1_000);
  return {
    isTie: thousandths.d === 2n,
    corrected: Number(thousandths.add(1, 2).floor().n) / 1_000,
  };
}

/** Floats may be off in their last digits, and may round an exact tie down. That moves the statistics a little. */
export function expectAgreement(theirs, ours, peer) {
  const differences = [];
  const compare = (key, a, b, share) => {
    if (a[key] !== b[key] && !(Math.abs(a[key] / b[key] - 1) <= share))
      differences.push([key, a[key], b[key]]);
  };
  let misrounded = 0;
  ours.samples.forEach((row, index) => {
    const other = theirs.samples[index];
    for (const key of ['net', 'density', 'share']) compare(key, other, row, 1e-12);
    if (Math.round((row.corrected - other.corrected) * 1_000) === 1 && exactly(ours.factor, row).isTie)
      misrounded += 1;
    else for (const key of ['corrected', 'verdict']) compare(key, other, row, 1e-12);
  });
  compare('total', theirs, ours, 1e-12);
  for (const key of ['avg', 'sd', 'mid', 'cv']) compare(key, theirs, ours, misrounded > 0 ? 1e-3 : 1e-12);
  expect(differences, `${peer} disagrees`).toEqual([]);
}
