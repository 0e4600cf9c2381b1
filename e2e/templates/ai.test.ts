import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { client, refused } from '../support/client';
import { runCommand } from '../support/command';
import { formula, number, table, times } from '../support/fields';
import { ADMIN_TOKEN, startServer } from '../support/server';
import { choice, failure, heard, standInModel } from '../support/stand-in-model';

let model;
let server;
let api;
let versionId;

beforeAll(async () => {
  model = await standInModel();
  const more = {
    BENCHFORM_AI_API_KEY: 'stand-in-key',
    BENCHFORM_AI_SPEECH_MODEL: 'ear',
    BENCHFORM_AI_TIMEOUT: '2',
    BENCHFORM_AI_RATE_LIMIT: '40',
  };
  server = await startServer({ DATABASE_URL: inject('databaseUrl'), ...model.settings, ...more });
  api = client(server.url);
  const fields = [
    number('factor', { defaultValue: 31_337 }),
    table('t', [number('mass', { label: 'Dry mass', unit: 'g' }), formula('f', '1')]),
  ];
  versionId = (await api.published(fields)).id;
  await api.createForm({ versionId, values: { factor: 424_242, t: [{ mass: 98_765 }] } });
});
afterAll(async () => {
  model.close();
  await server.stop();
});

const suggest = (caller = api) =>
  caller.suggestFormula({ versionId, description: 'Mass times the factor', table: 't', key: 'f' });

async function transcribe(body, url = server.url) {
  const response = await fetch(`${url}/ai/transcribe?format=ogg`, {
    method: 'POST',
    body,
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
  });
  return { status: response.status, ...((await response.json()) as any) };
}

test('the model gets the fields in scope and the functions, and never a value', async () => {
  model.willAnswer('@mass * @@factor');
  expect(await suggest()).toEqual({
    expression: '@mass * @@factor',
    check: { valid: true, resultType: 'NUMBER', issues: [] },
  });
  const [{ messages, ...request }] = model.requests;
  expect(request).toEqual({
    path: '/v1/chat/completions',
    authorization: 'Bearer stand-in-key',
    model: 'stand-in',
  });
  for (const part of [
    '@mass (number) {"label":"Dry mass","unit":"g"}',
    '@@factor (number)',
    '@@t[].mass (list of number)',
    'round(x, places = 0)',
  ]) {
    expect(messages[0].content).toContain(part);
  }
  expect(messages[1]).toEqual({ role: 'user', content: 'Mass times the factor' });
  expect(JSON.stringify(messages)).not.toMatch(/31337|424242|98765|@f\b/);
});

test("the model is told whether the formula converts units, by the call or else by the field's setting", async () => {
  const converting = { ...formula('f', '@mass'), unit: 'kg', convertUnits: true };
  const { id } = await api.draft([number('mass', { unit: 'g' }), converting]);
  const told = async (more) => {
    model.willAnswer('@mass');
    await api.suggestFormula({ versionId: id, description: 'The mass', key: 'f', ...more });
    return model.requests[0].messages[0].content;
  };
  expect(await told({})).toContain('Write no conversion factor. The result is in "kg".');
  expect(await told({ convertUnits: false, unit: 'mg' })).toContain(
    'any factor that they need. The result is in "mg".',
  );
});

test.for([
  '```\n@mass * 2\n```',
  'Here it is:\n```text\n@mass * 2\n```\nEnjoy.',
  '```@mass * 2```',
  ' `@mass * 2`\n',
  '<think>Use `x`.</think>\n@mass * 2',
])('the wrapping of %j is taken off', async (answer) => {
  model.willAnswer(answer);
  expect((await suggest()).expression).toBe('@mass * 2');
});

test('a bad answer goes back with its diagnostics', async () => {
  model.willAnswer('@mass * @factor', '@mass * @@factor');
  expect((await suggest()).check.valid).toBe(true);
  expect(model.requests[1].messages.slice(2)).toEqual([
    { role: 'assistant', content: '@mass * @factor' },
    { role: 'user', content: expect.stringContaining('Did you mean `@@factor`?') },
  ]);
});

test('prose goes back twice at most, and is then shown with its verdict', async () => {
  model.willAnswer('You could multiply them.', '@f + 1', 'Sorry about that.', '@mass');
  expect(await suggest()).toMatchObject({
    expression: 'Sorry about that.',
    check: { valid: false, issues: [{ code: 'SYNTAX' }] },
  });
  expect([model.requests.length, model.requests[2].messages.at(-1).content]).toEqual([
    3,
    expect.stringContaining('CYCLE'),
  ]);
});

test.for([
  ['429', failure(429), 'RATE_LIMITED', /too many requests/],
  ['a used-up quota', failure(429, 'insufficient_quota'), 'UNAVAILABLE', /quota/],
  ['500', failure(500), 'UNAVAILABLE', /status 500/],
  ['401', failure(401), 'UNAVAILABLE', /BENCHFORM_AI_API_KEY/],
  ['a hang', () => {}, 'UNAVAILABLE', /within 2 seconds/],
  [
    'a hang after the headers',
    (response) => response.writeHead(200, { 'content-type': 'application/json' }).write('{'),
    'UNAVAILABLE',
    /within 2 seconds/,
  ],
  ['a dropped connection', (response) => response.destroy(), 'UNAVAILABLE', /cannot be reached/],
  ['a web page', (response) => response.end('<html>'), 'UNAVAILABLE', /not of the expected kind/],
  ['an empty reply', choice({ content: null }), 'UNAVAILABLE', /empty/],
  ['a reply cut short', choice({ content: '@mass * 1' }, 'length'), 'UNAVAILABLE', /cut short/],
  ['a refusal', choice({ content: null, refusal: 'No.' }), 'BAD_USER_INPUT', /declined/],
] as const)('%s is explained', async ([, answer, code, message]) => {
  model.willAnswer(answer);
  expect((await refused(code, suggest())).message).toMatch(message);
  expect([model.requests.length, server.output.stdout.includes('stand-in-key')]).toEqual([1, false]);
});

test('each caller has a rate limit of their own', async () => {
  const designer = client(server.url, (await api.createApiToken({ name: 'D', role: 'DESIGNER' })).secret);
  model.willAnswer(...times(50, () => '1'));
  for (let asked = 0; asked < 40; asked += 1) await suggest(designer);
  await refused('RATE_LIMITED', suggest(designer));
  expect([model.requests.length, (await suggest()).expression]).toEqual([40, '1']);
});

test('audio is passed on to the speech model', async () => {
  model.willAnswer(heard(' twice the mass '));
  expect(await transcribe('sound')).toEqual({ status: 200, text: 'twice the mass' });
  const [{ file, ...request }] = model.requests;
  expect([request, file.name, await file.text()]).toMatchObject([
    { path: '/v1/audio/transcriptions', model: 'ear' },
    'dictation.ogg',
    'sound',
  ]);
  expect([(await transcribe('')).status, (await transcribe(Buffer.alloc(11 << 20))).status]).toEqual([
    400, 413,
  ]);
});

test('with nothing configured, the answer names the settings', async () => {
  expect((await refused('UNAVAILABLE', suggest(client()))).message).toContain(
    'BENCHFORM_AI_BASE_URL and BENCHFORM_AI_MODEL',
  );
  expect(await transcribe('sound', inject('url'))).toMatchObject({
    status: 503,
    message: expect.stringContaining('BENCHFORM_AI_SPEECH_MODEL'),
  });
});

describe('benchform ai-check', () => {
  const RIGHT = [
    '@mass / @volume',
    '@mass / @molar_mass',
    '@mass / @molar_mass / (@volume / 1000)',
    '(@wet - @dry) / @wet * 100',
    '-log10(@hydrogen)',
    'round_sig(@mass / @volume, 3)',
    'mean(@samples[].conc)',
    'round(stddev(@samples[].conc), 2)',
    'max(@samples[].signal) - min(@samples[].signal)',
    'mean_if(@samples[].conc, @samples[].use)',
    'count_if(@samples[].use)',
    'slope(@samples[].signal, @samples[].conc)',
    'lookup("b", @samples[].name, @samples[].signal)',
    'days_between(@made, @tested)',
    'add_days(@made, 90)',
    '@gross - @tare',
    '@signal - @@blank',
    'if(@conc <= @@limit, "pass", "fail")',
    '100 * @gross / max(@@samples[].gross)',
    'concat(@@lot, "-", row_number())',
  ];
  const run = (env) => runCommand(env, 'ai-check');

  test('passes right formulas, and sends no key when none is set', async () => {
    model.willAnswer(...RIGHT);
    expect(await run({ ...model.settings, OPENAI_API_KEY: 'not ours' })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('stand-in: 20 of 20 right'),
    });
    expect(model.requests[0].authorization).toBeUndefined();
  });

  test('scores by the value calculated', async () => {
    model.willAnswer(
      '@volume / @mass',
      '1 / (@molar_mass / @mass)',
      'a b',
      'a b',
      'a b',
      failure(500),
      ...RIGHT.slice(4),
    );
    const { code, stdout } = await run(model.settings);
    expect([code, stdout.match(/^\w+(?= {2,}| [A-Z])/gm).slice(0, 4)]).toEqual([
      1,
      ['wrong', 'right', 'invalid', 'failed'],
    ]);
    expect(stdout).toContain('17 of 20 right');
    expect(await run({})).toMatchObject({ code: 2, stderr: expect.stringContaining('BENCHFORM_AI_MODEL') });
  });
});
