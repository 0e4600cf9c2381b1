import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { newDatabase } from '../support/database';
import { ASSAY } from '../support/fields';
import { forgetPeak, peakResident, resident } from '../support/memory';
import { startServer } from '../support/server';
import { assay, calculate, liveForm } from './support/assay';
import { inTurns, report } from './support/figures';
import { operation } from './support/post';

const SAVE = 'mutation($input: SaveFormInput!) { saveForm(input: $input) { values } }';
const [SMALL, LARGE] = ['1,000 rows', '10,000 rows'];

const bySize = (make) => ({ [SMALL]: make(assay(1_000, 1)), [LARGE]: make(assay(10_000, 2)) });

function compare(task, what, unit, medians) {
  report(task, `Ten times the rows: ${what}`, {
    unit,
    medians,
    ratio: medians[LARGE] / medians[SMALL],
    atMost: 12,
  });
}

test.for([
  // As in apps/api/src/platform/large-work.ts, where saves of both sizes are calculated.
  ["the heap of the server's thread", { maxYoungGenerationSizeMb: 192 }],
  ["V8's own heap", {}],
] as const)('time in the engine, with %s', async ([heap, resourceLimits], { task }) => {
  const workerData = { fields: ASSAY, forms: bySize((sent) => sent) };
  const thread = new Worker(new URL('support/engine-thread.js', import.meta.url), {
    workerData,
    resourceLimits,
  });
  onTestFinished(async () => void (await thread.terminate()));
  const timeOf = (name) => async () => (thread.postMessage(name), (await once(thread, 'message'))[0]);
  const medians = await inTurns(
    { [SMALL]: timeOf(SMALL), [LARGE]: timeOf(LARGE) },
    { warmUp: 5, rounds: 21 },
  );
  compare(task, `time in the engine, with ${heap}`, 'ms', medians);
});

test('memory in the engine', async ({ task }) => {
  const heapInUse = () => (globalThis.gc(), process.memoryUsage().heapUsed / 2 ** 20);
  const held = (sent) => () => {
    const before = heapInUse();
    const form = liveForm(sent);
    form.calculate();
    const grown = heapInUse() - before;
    expect(form.top.cells.samples).toHaveLength(sent.samples.length);
    return grown;
  };
  compare(task, 'memory in the engine', 'MB', await inTurns(bySize(held), { warmUp: 2, rounds: 7 }));
});

/** Gives a function that saves rows into an empty form, reads them all back, and tells the milliseconds. */
async function saver(api) {
  const { id: versionId } = await api.published(ASSAY);
  const saveForm = await operation(api, 'TECHNICIAN', SAVE);
  return async (sent) => {
    const { id: formId } = await api.createForm({ versionId });
    const start = performance.now();
    const { values } = await saveForm({ input: { formId, values: sent } });
    const took = performance.now() - start;
    expect(values.total).toBe(calculate(sent).total);
    return took;
  };
}

test('through saveForm', async ({ task }) => {
  const save = await saver(client());
  const saving = (sent) => () => save(sent);
  compare(task, 'time through saveForm', 'ms', await inTurns(bySize(saving), { warmUp: 2, rounds: 9 }));

  const DATABASE_URL = await newDatabase();
  const growth = (sent) => async () => {
    const { url, child, stop } = await startServer({ DATABASE_URL });
    try {
      const saveHere = await saver(client(url));
      // Starts the thread for large work, whose own memory would hide the difference.
      await saveHere(assay(400, 3));
      forgetPeak(child.pid);
      const before = resident(child.pid);
      for (let count = 0; count < 3; count += 1) await saveHere(sent);
      return peakResident(child.pid) - before;
    } finally {
      await stop();
    }
  };
  compare(task, 'memory through saveForm', 'MB', await inTurns(bySize(growth), { warmUp: 0, rounds: 3 }));
});
