import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTemplateFile } from '@benchform/form-engine';
import { buildSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { runCommand } from '../support/command';
import { newDatabase } from '../support/database';
import { servedSchema } from '../support/operations';
import { startServer } from '../support/server';
import { expectAnswers } from './answers';
import { breakingChanges } from './breaking-changes';

const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d+\.\d+\.\d+/.test(name));

test('the first release is still kept', () => {
  expect(RELEASES).toContain('0.1.0');
});

describe.for(RELEASES)('what %s left', (release) => {
  const at = (name) => join(import.meta.dirname, release, name);
  const read = (name) => readFileSync(at(name), 'utf8');
  const { token, digest, reads, writes, template } = JSON.parse(read('answers.json'));

  test('no client of its schema breaks', async () => {
    expect(breakingChanges(buildSchema(read('schema.graphql')), await servedSchema(client()))).toEqual([]);
  });

  test('its template file is imported, and calculates the same', async () => {
    const api = client();
    const { name, description, tags, fields } = readTemplateFile(read('template.json'));
    const { draft } = await api.createFormTemplate({ name, description, tags, fields });
    const { id: versionId } = await api.publishVersion({ id: draft.id });
    expect(await api.createForm({ versionId, values: template.values })).toMatchObject(template.answer);
  });

  test('its backup restores, verifies, gives back what was put in, and takes more work', async () => {
    const env = { DATABASE_URL: await newDatabase() };
    const expectSuccess = async (...args) => {
      const { code, stdout, stderr } = await runCommand(env, ...args);
      expect(code, stdout + stderr).toBe(0);
    };
    await expectSuccess('restore', at('lab.backup'));
    // Before anything is added, since this machine's clock may be behind the digest's.
    await expectSuccess('verify', digest);

    const server = await startServer(env);
    onTestFinished(async () => void (await server.stop()));
    await expectAnswers(server.url, token, reads);
    await expectAnswers(server.url, token, writes);
    await expectSuccess('verify');
    expect(server.output.stdout).not.toContain('"level":"error"');
  });
});
