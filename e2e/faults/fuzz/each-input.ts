import { inspect } from 'node:util';
import { Worker } from 'node:worker_threads';
import { expect } from 'vitest';
import { type Random, seeded } from '../../support/random';
import { report, SEED } from '../run';

const ONLY = process.env.BENCHFORM_TEST_INPUT;

// A loop that never ends also stops the test's own time limit, so another thread names the input and ends the run.
const WATCHDOG = `
  const { what, progress } = require('node:worker_threads').workerData;
  let last = -1;
  setInterval(() => {
    const index = Atomics.load(progress, 0);
    if (index !== last) return void (last = index);
    require('node:fs').writeSync(2, what + ' ' + index + ' hangs\\n');
    process.kill(process.pid, 'SIGKILL');
  }, 120_000);`;

/**
 * Makes and tries `count` inputs, each from a seed of its own so that one can be repeated alone.
 * `attempt` names the outcome. Each of `outcomes` must come up, or the inputs have stopped reaching the code.
 */
export async function eachInput<Input>(
  { what, count, outcomes }: { what: string; count: number; outcomes: string[] },
  make: (random: Random) => Input | Promise<Input>,
  attempt: (input: Input) => string | Promise<string>,
) {
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const watchdog = new Worker(WATCHDOG, {
    eval: true,
    workerData: { what: `${what}, seed ${SEED}, input`, progress },
  });
  const cpu = process.cpuUsage();
  const tally = {};
  const failures = [];
  try {
    const [first, end] = ONLY ? [Number(ONLY), Number(ONLY) + 1] : [0, count];
    for (let index = first; index < end && failures.length < 10; index += 1) {
      Atomics.store(progress, 0, index);
      const input = await make(seeded(SEED, what, index));
      try {
        const outcome = await attempt(input);
        tally[outcome] = (tally[outcome] ?? 0) + 1;
      } catch (error) {
        failures.push(
          `Seed ${SEED}, input ${index}: ${inspect(input, { maxStringLength: 300 })}\n${error.stack}`,
        );
      }
    }
  } finally {
    await watchdog.terminate();
  }
  report(what, { ...tally, processorSeconds: Math.round(process.cpuUsage(cpu).user / 1e6) });
  expect(failures.join('\n\n')).toBe('');
  if (!ONLY) expect(Object.keys(tally)).toEqual(expect.arrayContaining(outcomes));
}
