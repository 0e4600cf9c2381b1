import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { button, dialog, expectShown, expectSound, type, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { number } from '../support/fields';
import { startServer } from '../support/server';
import { failure, heard, standInModel } from '../support/stand-in-model';

const { signedIn } = useBrowser();
const api = client();
let model;
let withSpeech;
let withoutSpeech;

beforeAll(async () => {
  model = await standInModel();
  const settings = { DATABASE_URL: inject('databaseUrl'), ...model.settings };
  [withSpeech, withoutSpeech] = await Promise.all(
    [{ BENCHFORM_AI_SPEECH_MODEL: 'ear' }, {}].map((more) => startServer({ ...settings, ...more })),
  );
});
afterAll(async () => {
  model.close();
  await Promise.all([withSpeech.stop(), withoutSpeech.stop()]);
});

const formulaBox = (page) => page.getByRole('textbox', { name: 'Formula' });
const description = (page) => page.getByLabel('Describe the calculation');
const verdict = (page) => page.getByRole('status', { name: 'Verdict' });

async function describing(url, beforeLoad?) {
  const { id, templateId, fields } = await api.draft([
    number('mass'),
    number('volume'),
    { key: 'density', label: 'Density', type: 'FORMULA' },
  ]);
  const page = await signedIn('DESIGNER', { url });
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(`/templates/${templateId}?field=${fields[2].id}`);
  await button(page, 'Describe it in words').click();
  return { page, id };
}

test('a designer dictates a formula, reviews it and saves it', async () => {
  const { page, id } = await describing(withSpeech.url);
  model.willAnswer(heard('mass over volume'), '@mass / @volum', '```\n@mass / @volume\n```');
  await button(page, 'Dictate').click();
  await page.waitForTimeout(1_500);
  await button(page, 'Stop dictating').click();
  await expectShown(description(page), 'mass over volume');
  const audio = Buffer.from(await model.requests[0].file.arrayBuffer());
  // A WebM file's signature, followed by some sound from Chromium's fake microphone.
  expect([audio.toString('hex', 0, 4), audio.length > 1_000]).toEqual(['1a45dfa3', true]);

  await button(page, 'Write formula').click();
  await verdict(page).getByText('The formula is valid.').waitFor();
  await expectShown(formulaBox(page), '@mass / @volume');
  await expectSound(page, 'formula from words');
  expect((await api.templateVersion({ id })).fields[2].expression).toBeNull();
  await formulaBox(page).click();
  await type(page, '{End} * 1000');
  await button(page, 'Save field').click();
  await dialog(page).waitFor({ state: 'hidden' });
  expect((await api.templateVersion({ id })).fields[2].expression).toBe('@mass / @volume * 1000');
});

test("with no speech model the browser's recognition is offered, with a warning; failures and bad candidates are shown", async () => {
  // The real one would call its vendor.
  const { page } = await describing(withoutSpeech.url, () => {
    (window as any).SpeechRecognition = class {
      start() {}
      stop(this: any) {
        this.onresult({ results: [[{ transcript: 'the weight' }]] });
        this.onend();
      }
    };
  });
  await page.getByText('the audio may go to its vendor').waitFor();
  await button(page, 'Dictate').click();
  await button(page, 'Stop dictating').click();
  await expectShown(description(page), 'the weight');

  model.willAnswer(failure(500), '@weight', '@weight', '@weight');
  await description(page).press('Enter');
  await page.getByText('The AI service answered with status 500.').waitFor();
  await button(page, 'Write formula').click();
  await verdict(page).getByText('There is no field @weight.').waitFor();
  await expectShown(formulaBox(page), '@weight');
});

test('with nothing configured, the editor says which settings turn it on', async () => {
  const { page } = await describing(inject('url'));
  await expectShown(
    page.getByText('AI is off.'),
    expect.stringContaining('BENCHFORM_AI_BASE_URL and BENCHFORM_AI_MODEL'),
  );
});
