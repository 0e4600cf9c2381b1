import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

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
