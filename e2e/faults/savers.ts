import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { formula, number, table, times } from '../support/fields';
import { seeded } from '../support/random';
import { SEED } from './run';
import type { Service } from './service';

const CLIENTS = 6;
const ROWS = 50;

/** Save number `n` adds the row `n`. Two forms are being filled at any time, so saves race for them. */
const formOf = (n) => 2 * Math.floor(n / (2 * ROWS)) + (n % 2);
const numbersIn = (form) => form.values.t.map((row) => row.n);

/** Clients that add rows through either process, and repeat each call under its key until it is acknowledged. */
export async function startSavers({ members }: Service) {
  const fields = [table('t', [number('n')]), formula('total', 'sum(@t[].n)')];
  const version = await members[0].current.api.published(fields);
  const formIds = new Map<number, string>();
  const figures = { acknowledged: 0, unavailable: 0, inDoubt: 0, inDoubtAndStored: 0 };
  const state = { next: 0, faults: 0, isHurried: false, isStopping: false };

  async function insist(random, call, wasStored?) {
    for (;;) {
      const server = random.pick(members.filter(({ current }) => !current.child.killed))?.current;
      const faultsBefore = state.faults;
      try {
        if (server) return await call(server.api);
      } catch (error) {
        if (error.code === 'UNAVAILABLE') figures.unavailable += 1;
        else if (!(error instanceof TypeError && server.child.killed))
          throw new Error(`${error.code}: ${error.message}\n${server.output.stderr}`, { cause: error });
        if (wasStored && state.faults > faultsBefore) {
          figures.inDoubt += 1;
          if (await insist(random, wasStored)) figures.inDoubtAndStored += 1;
        }
      }
      await sleep(50);
    }
  }

  async function keepSaving(random) {
    while (!state.isStopping) {
      const n = state.next++;
      const [index, versionId] = [formOf(n), version.id];
      const name = `Form ${index}`;
      const create = (api) => api.createForm({ versionId, name, idempotencyKey: `${versionId} ${name}` });
      const isStarted = async (api) => {
        const search = `{ forms(filter: { versionId: "${versionId}" }, first: 500) { nodes { name } } }`;
        return (await api.query(search)).forms.nodes.some((form) => form.name === name);
      };
      if (!formIds.has(index)) formIds.set(index, (await insist(random, create, isStarted)).id);

      const formId = formIds.get(index);
      const edits = [{ kind: 'ADD_ROW', key: 't', value: { n } }];
      const saved = await insist(
        random,
        (api) => api.saveForm({ formId, edits, idempotencyKey: `${versionId} ${n}` }),
        async (api) => numbersIn(await api.form({ id: formId })).includes(n),
      );
      expect(numbersIn(saved).filter((each) => each === n)).toEqual([n]);
      figures.acknowledged += 1;
      // Between kills they leave the processor to what is starting.
      for (let waits = 0; waits < 20 && !state.isHurried; waits += 1) await sleep(20);
    }
  }

  const finished = Promise.all(times(CLIENTS, (index) => keepSaving(seeded(SEED, 'saver', index))));
  finished.catch(() => (state.isStopping = true));

  return {
    /** Lets them save at full speed, and calls `strike` after `saves` more and then `moment`. */
    async interrupt(saves: number, moment: () => Promise<unknown>, strike: () => Promise<unknown>) {
      state.isHurried = true;
      const goal = figures.acknowledged + saves;
      while (figures.acknowledged < goal) await Promise.race([sleep(5), finished]);
      await Promise.race([moment(), finished]);
      state.faults += 1;
      state.isHurried = false;
      await strike();
    },

    /** Holds what is stored to what was acknowledged, which by now is every save that was begun. */
    async finish() {
      state.isStopping = true;
      await finished;
      const { api } = members[1].current;
      for (const [index, id] of formIds) {
        const expected = times(state.next, (n) => n).filter((n) => formOf(n) === index);
        const form = await api.form({ id });
        expect(numbersIn(form).sort((a, b) => a - b)).toEqual(expected);
        expect(form.values.total).toBe(expected.reduce((sum, n) => sum + n));
        expect(form.revision).toBe(expected.length + 1);
        expect(await api.history(id)).toHaveLength(expected.length + 1);
      }
      const { forms } = await api.query(`{ forms(filter: { versionId: "${version.id}" }) { totalCount } }`);
      expect(forms.totalCount).toBe(formIds.size);
      return { ...figures, forms: formIds.size };
    },
  };
}
