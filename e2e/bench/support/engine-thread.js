// Calculates the form that it was given, again and again, and answers with the milliseconds of one call.
import { randomFillSync } from 'node:crypto';
import { performance } from 'node:perf_hooks';
import { parentPort, workerData } from 'node:worker_threads';
import { acceptFields, compileVersion, testValues, uuidsFrom } from '../generated/engine.js';

const CALLS = 10;
const newId = uuidsFrom(randomFillSync);
const version = compileVersion(acceptFields(workerData.fields, [], newId));

parentPort.on('message', (name) => {
  const start = performance.now();
  for (let call = 0; call < CALLS; call += 1) testValues(version, workerData.forms[name], newId);
  parentPort.postMessage((performance.now() - start) / CALLS);
});
