import { expect } from 'vitest';
import { client, refused } from '../support/client';
import { runCommand } from '../support/command';
import { number, table } from '../support/fields';
import { forwarder } from '../support/forwarder';
import type { Postgres } from '../support/postgres';
import { ADMIN_TOKEN, launch } from '../support/server';

export type Service = Awaited<ReturnType<typeof startService>>;

export const PATIENTLY = { timeout: 120_000 };

/** Two API processes on one outside database. Nothing restarts a process that the test has not killed. */
export async function startService(first: Postgres) {
  let database = first;
  const launched = [];

  const members = await Promise.all(
    [0, 1].map(async () => {
      const line = await forwarder(() => database.port);
      const member = {
        line,
        current: undefined as any,
        async start() {
          const server = launch({ DATABASE_URL: first.urlAt(line.port) });
          launched.push(server);
          member.current = Object.assign(server, { api: client(await server.ready) });
        },
        kill: () => member.current.stop('SIGKILL'),
      };
      await member.start();
      return member;
    }),
  );
  const { api } = members[0].current;
  const { secret } = await api.createApiToken({ name: 'Reader', role: 'READER' });
  const version = await api.published([table('t', [number('n')])]);
  const { id: formId } = await api.createForm({ versionId: version.id });
  const living = () => members.map(({ current }) => current).filter(({ child }) => !child.killed);

  return {
    members,
    pointAt: (postgres: Postgres) => void (database = postgres),

    /** A read, a write, a transaction, a token's look-up and the plain routes, on each process that lives. */
    async expectUnavailable() {
      for (const { api } of living()) {
        await refused('UNAVAILABLE', api.form({ id: formId }));
        await refused('UNAVAILABLE', api.saveForm({ formId, values: { t: [] } }));
        await refused('UNAVAILABLE', api.createDraft({ templateId: version.templateId }));
        await refused('UNAVAILABLE', client(api.url, secret).form({ id: formId }));
        expect(await api.upload('a.txt', 'a')).toMatchObject({ status: 503, code: 'UNAVAILABLE' });
        const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
        const statusOf = async (path) => (await fetch(`${api.url}/${path}`, { headers })).status;
        const paths = ['healthz', 'readyz', `templates/${version.templateId}/export.csv`];
        expect(await Promise.all(paths.map(statusOf))).toEqual([200, 503, 503]);
      }
    },

    async expectRecovery() {
      for (const { api } of living())
        await expect.poll(() => api.form({ id: formId }), PATIENTLY).toMatchObject({ revision: 1 });
    },

    async expectSound() {
      const verified = await runCommand({ DATABASE_URL: database.urlAt(database.port) }, 'verify');
      expect(verified.code, verified.stdout + verified.stderr).toBe(0);
      const lines = launched.flatMap(({ output }) => output.stdout.split('\n'));
      expect(lines.filter((line) => line.includes('"level":"error"'))).toEqual([]);
    },

    async stop() {
      await Promise.all(launched.map((server) => server.stop('SIGKILL')));
      for (const { line } of members) line.close();
    },
  };
}
