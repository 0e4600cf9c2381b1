import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { client } from './client';
import { ROOT } from './server';

const AXE = readFileSync(join(ROOT, 'node_modules/axe-core/axe.min.js'), 'utf8');

export const PASSWORD = 'correct horse battery';
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const TABLET = { viewport: { width: 820, height: 1100 }, hasTouch: true, isMobile: true };

/** One Chromium for the calling test file. Each page fails its test on a console error or a request to another host. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    const launch = () =>
      chromium.launch({
        executablePath: inject('chromium'),
        // With no locale, as in many containers, it cannot save a file whose name is not ASCII.
        env: { ...process.env, LC_ALL: 'C.UTF-8' },
        args: [
          '--disable-gpu',
          '--disable-quic',
          '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
          '--use-fake-device-for-media-stream',
          '--use-fake-ui-for-media-stream',
        ],
      });
    // This build of Chromium now and then crashes as it starts, before any page exists.
    browser = await launch().catch(launch);
  });
  afterAll(() => browser?.close());

  /** `expected` matches the console errors that the test causes on purpose, such as a refused request. */
  async function open({
    url = inject('url'),
    expected = undefined,
    otherSite = undefined,
    ...options
  }: any = {}) {
    const context = await browser.newContext({
      baseURL: url,
      locale: 'en-GB',
      timezoneId: 'Europe/London',
      ...DESKTOP,
      ...options,
    });
    context.setDefaultTimeout(15_000);
    const trouble: string[] = [];
    context.on(
      'console',
      (message) =>
        message.type() === 'error' && !expected?.test(message.text()) && trouble.push(message.text()),
    );
    context.on('weberror', (error) => trouble.push(String(error.error().stack)));
    // Watched and not routed, since routing turns the browser's cache off.
    context.on('request', (request) => {
      const { protocol, origin } = new URL(request.url());
      if (protocol.startsWith('http') && origin !== url && origin !== otherSite)
        trouble.push(`request to ${request.url()}`);
    });
    const page = await context.newPage();
    onTestFinished(async ({ task }) => {
      if (task.result?.state === 'fail') await screenshot(page, `failed ${task.name.slice(0, 40)}`);
      await context.close();
      expect(trouble).toEqual([]);
    });
    return page;
  }

  async function signedIn(role: string, { name = 'Ada Lovelace', ...options }: any = {}) {
    const page = await open(options);
    const user = await invite(client(options.url), role, name);
    await page.request.post('/auth/redeem', { data: { secret: user.secret, password: PASSWORD } });
    return Object.assign(page, { user });
  }

  return { open, signedIn };
}

export async function invite(api, role: string, name = 'Ada Lovelace') {
  const username = `${randomUUID().slice(0, 8)}@example.org`;
  const mutation = 'mutation($input: InviteUserInput!) { inviteUser(input: $input) { path user { id } } }';
  const { path, user } = (await api.query(mutation, { input: { name, username, role } })).inviteUser;
  return { id: user.id, username, secret: path.split('#')[1] };
}

/** Kept only when BENCHFORM_SCREENSHOTS names a folder. */
export async function screenshot(page: Page, name: string) {
  const folder = process.env.BENCHFORM_SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name.replace(/\W+/g, '-')}.png`) });
}

/** No serious accessibility finding, and nothing that makes the page scroll sideways. */
export async function expectSound(page: Page, name: string, rules?: string[]) {
  await page.getByRole('status', { name: 'Loading' }).first().waitFor({ state: 'hidden' });
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)));
  await screenshot(page, name);
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(AXE);
  const violations = await page.evaluate(
    async (runOnly) => (await (window as any).axe.run({ runOnly, resultTypes: ['violations'] })).violations,
    rules,
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.flatMap(({ id, nodes }) =>
        nodes.slice(0, 2).map((node) => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`),
      ),
      name,
    )
    .toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), name)
    .toBeLessThanOrEqual(page.viewportSize().width);
}

export const unique = (name) => `${name} ${randomUUID().slice(0, 6)}`;

export const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
export const dialog = (page: Page) => page.getByRole('dialog').last();
export const cell = (page: Page, path: string) => page.locator(`[data-path="${path}"]`);

export async function choose(page: Page, menu: string, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export const shown = (locator) =>
  locator.evaluate((element) => (typeof element.value === 'string' ? element.value : element.textContent));
export const expectShown = (locator, text) => expect.poll(() => shown(locator)).toEqual(text);
export const focusedPath = (page: Page) =>
  page.evaluate(() => (document.activeElement as HTMLElement).dataset.path);
export const expectFocused = (locator) =>
  expect.poll(() => locator.evaluate((element) => element === document.activeElement)).toBe(true);
export const expectSaveState = (page: Page, text: string) =>
  expectShown(page.getByRole('status', { name: 'Save state' }), text);

/** Types as a person does. Words in braces are keys: `12{Tab}5{Enter}`. */
export async function type(page: Page, keys: string) {
  for (const [index, part] of keys.split(/[{}]/).entries())
    await (index % 2 ? page.keyboard.press(part) : page.keyboard.type(part));
}

/** Presses Tab until `target` has the focus, to show that the keyboard can reach it. */
export async function tabTo(page: Page, target, key = 'Tab') {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses += 1) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${target} cannot be reached with ${key}`);
}

export async function paste(page: Page, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+v');
}
