import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { client } from '../support/client';
import { formula, number, table } from '../support/fields';
import { outsideData } from '../support/files';

const api = client();
const NIST = outsideData('nist');

const rowsAfter = (file, marker) => file.split(marker).at(-1).trim().split('\n');
const certified = (file, pattern) => Number(pattern.exec(file)[1]);

describe.skipIf(!existsSync(NIST))('NIST Statistical Reference Datasets', () => {
  test.for(['Lew', 'Michelso', 'NumAcc1', 'NumAcc3'])(
    '%s: mean and standard deviation to 15 digits',
    async (name) => {
      const file = readFileSync(join(NIST, `${name}.dat`), 'utf8');
      const data = rowsAfter(file, /^-{5,}\s*$/m).map((y) => ({ y }));
      expect(data).toHaveLength(certified(file, /Number of Observations:\s+(\d+)/));
      const fields = [
        table('data', [number('y')]),
        formula('mean', 'mean(@data[].y)'),
        formula('sd', 'stddev(@data[].y)'),
      ];
      const { values } = await api.filledForm(fields, { data });
      expect(values.mean).toBe(certified(file, /^Sample Mean.*:\s+(\S+)/m));
      expect(values.sd).toBe(certified(file, /^Sample Standard Deviation.*:\s+(\S+)/m));
    },
  );

  test('Norris: slope, intercept and R² to 15 digits', async () => {
    const file = readFileSync(join(NIST, 'Norris.dat'), 'utf8');
    const points = rowsAfter(file, /^Data: +y +x\s*$/m).map((line) => line.trim().split(/\s+/));
    const fits = ['slope', 'intercept', 'r2'].map((name) => formula(name, `${name}(@data[].y, @data[].x)`));
    const { values } = await api.filledForm([table('data', [number('y'), number('x')]), ...fits], {
      data: points.map(([y, x]) => ({ y, x })),
    });
    expect(values).toMatchObject({
      slope: certified(file, /^\s+B1\s+(\S+)/m),
      intercept: certified(file, /^\s+B0\s+(\S+)/m),
      r2: certified(file, /R-Squared\s+(\S+)/),
    });
  });
});

test("Grubbs' outlier statistic from the NIST/SEMATECH e-Handbook, 1.3.5.17.1", async () => {
  const readings = [199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57].map((y) => ({ y }));
  const g = formula('g', 'round((max(@readings[].y) - mean(@readings[].y)) / stddev(@readings[].y), 5)');
  expect((await api.filledForm([table('readings', [number('y')]), g], { readings })).values.g).toBe(2.46876);
});
