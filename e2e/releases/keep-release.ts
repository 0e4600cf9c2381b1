// `npm run keep-release` runs this on the day of a release. It writes the folder that `releases.test.ts` reads from then on.
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTemplateFile } from '@benchform/form-engine';
import { printSchema } from 'graphql';
import { expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { runCommand } from '../support/command';
import { sql } from '../support/database';
import { servedSchema } from '../support/operations';
import { embeddedDatabase, ROOT, scratchFolder, startServer } from '../support/server';
import { expectAnswers } from './answers';
import { setUpAccess } from './lab/access';
import { runAssays } from './lab/assays';
import { fillEveryType } from './lab/every-type';

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const folder = join(import.meta.dirname, version);

test(`e2e/releases/${version} is written`, async () => {
  if (existsSync(folder))
    throw new Error(`${folder} exists, and is never replaced. Raise the version in package.json first.`);

  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const env = { BENCHFORM_DATA_DIR: join(scratch.path, 'data') };
  const server = await startServer(env);
  onTestFinished(async () => void (await server.stop()));
  const stored = (text, ...values) => sql(text, values, embeddedDatabase(env.BENCHFORM_DATA_DIR).url);
  const at = (name) => join(scratch.path, 'release', name);
  mkdirSync(at(''));

  const access = await setUpAccess(client(server.url));
  const { token } = access;
  const api = client(server.url, token);
  const assays = await runAssays(api, access);
  const everyType = await fillEveryType(api, access);
  const reads = [access, assays, everyType].flatMap((part) => part.reads);
  const writes = [assays, everyType].flatMap((part) => part.writes);

  // A job in the backup would run in every test of it.
  await expect.poll(() => stored('SELECT FROM graphile_worker.jobs')).toEqual([]);
  const verified = await runCommand(env, 'verify');
  expect(verified).toMatchObject({ code: 0 });
  const [, digest] = /^Digest: (.*)/m.exec(verified.stdout);
  expect(await runCommand(env, 'backup', at('lab.backup'))).toMatchObject({ code: 0 });
  expect(statSync(at('lab.backup')).size).toBeLessThan(100_000);
  await expectAnswers(server.url, token, [...reads, ...writes]);

  const { about, versionId, ...template } = everyType.template;
  const [{ fields }] = await stored('SELECT fields FROM template_version WHERE id = $1', versionId);
  writeFileSync(at('template.json'), writeTemplateFile({ ...about, fields }));
  writeFileSync(at('schema.graphql'), `${printSchema(await servedSchema(api))}\n`);
  writeFileSync(
    at('answers.json'),
    `${JSON.stringify({ token, digest, reads, writes, template }, null, 2)}\n`,
  );
  cpSync(at(''), folder, { recursive: true, force: false, errorOnExist: true });
});
