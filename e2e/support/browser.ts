import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** A Chromium on the PATH, or else the Linux build that ships inside an npm package. */
export async function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return (
    process.env.BENCHFORM_TEST_BROWSER ??
    onPath.find(existsSync) ??
    (await import('@sparticuz/chromium')).default.executablePath()
  );
}

export async function launchBrowser(executablePath: string) {
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Collects console errors and requests to other hosts, which are never let out. */
export async function watchForTrouble(context, origin: string) {
  const trouble: string[] = [];
  context.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  context.on('weberror', (error) => trouble.push(String(error.error().stack)));
  await context.route(
    (url) => url.protocol.startsWith('http') && url.origin !== origin,
    (route) => (trouble.push(`request to ${route.request().url()}`), route.abort()),
  );
  return trouble;
}
