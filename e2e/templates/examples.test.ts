import { readTemplateFile } from '@benchform/form-engine';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { example } from '../support/fields';

const api = client();

// The titration is from OpenStax Chemistry and the plate count from OpenStax Microbiology. The others are worked by hand.
test.for([
  ['titration', { sample: 'HCl', titrant: 0.25, runs: [{ end: 35.23 }] }, { result: 0.176 }],
  [
    'plate-count',
    { sample: 'A', plated: '2026-03-01', dilution: 10_000, plates: [{ colonies: 48 }, { colonies: 52 }] },
    { cfu: 5_000_000 },
  ],
  [
    'moisture-by-drying',
    { sample: 'Flour', portions: [{ dish: 20, wet: 25, dry: 24.3 }] },
    { moisture: 14, verdict: 'pass' },
  ],
  [
    'calibration-curve',
    {
      standards: [
        { conc: 0, signal: 0.01 },
        { conc: 2, signal: 0.22 },
        { conc: 4, signal: 0.41 },
      ],
      unknowns: [{ name: 'A', signal: 0.38, dilution: 3 }],
    },
    { slope: 0.1, unknowns: [{ conc: 11 }] },
  ],
  ['density-assay', { samples: [{ tare: 10, gross: 30, volume: 10 }] }, { avg: 2.5 }],
] as const)('the example %s gives the known answer', async ([name, values, expected]) => {
  const { fields } = readTemplateFile(JSON.stringify(example(name)));
  expect(await api.filledForm(fields, values)).toMatchObject({ values: expected, issues: [] });
});
