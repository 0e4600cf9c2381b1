import { expect, test } from 'vitest';
import { cell, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { ASSAY, assayRows } from '../support/fields';
import { median, report } from './support/figures';

const { signedIn } = useBrowser();

test('a keystroke in a small and a large table', async ({ task }) => {
  const medians = {};
  for (const rows of [50, 1_000, 5_000]) {
    const { id } = await client().filledForm(ASSAY, { samples: assayRows(rows) });
    const page = await signedIn('TECHNICIAN');
    await page.goto(`/forms/${id}`);
    await cell(page, 'samples[0].tare').fill('11.');
    await page.evaluate(() => {
      const taken = ((window as any).taken = []);
      // A task posted from an animation frame runs once that frame is painted.
      addEventListener(
        'keydown',
        ({ timeStamp }) =>
          requestAnimationFrame(() => setTimeout(() => taken.push(performance.now() - timeStamp))),
        true,
      );
    });
    for (let presses = 0; presses < 40; presses += 1)
      await page.keyboard.press(presses % 2 ? 'Backspace' : '7', { delay: 150 });
    const taken = await page.evaluate(() => (window as any).taken);
    expect(taken).toHaveLength(40);
    medians[`${rows.toLocaleString('en')} rows`] = median(taken.slice(10));
    await page.close();
  }
  report(task, 'From a keystroke to its painted results, where a frame is 16.7 ms', { unit: 'ms', medians });
});
