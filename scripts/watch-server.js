import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'vite';

const ROOT = join(import.meta.dirname, '..');
/** Beside `dist/api`, so that tests can build and run meanwhile. */
const BUILT = join(ROOT, 'dist/dev');

/** Starts it on a free port, and puts `address` in place of that in what it tells the developer. */
function startServer(address) {
  const child = spawn(process.execPath, ['--enable-source-maps', join(BUILT, 'main.js'), 'serve'], {
    env: {
      ...process.env,
      HOST: '127.0.0.1',
      PORT: '0',
      BENCHFORM_LOG_LEVEL: process.env.BENCHFORM_LOG_LEVEL || 'warn',
    },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  const ended = once(child, 'close');
  const ready = new Promise((resolve) => {
    let port;
    createInterface({ input: child.stderr }).on('line', (line) => {
      port ??= /ready at http:\/\/127\.0\.0\.1:(\d+)/.exec(line)?.[1];
      if (port) resolve(Number(port));
      process.stderr.write(`${line.replaceAll(`http://127.0.0.1:${port}`, address)}\n`);
    });
    void ended.then(() => resolve(undefined));
  });
  const stop = () => {
    child.kill();
    return ended;
  };
  return { ready, stop };
}

/** Builds and starts the server, and again after each change. While the source does not build, the last build runs on. */
export async function watchServer(address) {
  const watcher = await build({
    root: join(ROOT, 'apps/api'),
    logLevel: 'warn',
    clearScreen: false,
    build: { watch: {}, outDir: BUILT, emptyOutDir: false, license: false, sourcemap: true },
  });
  let isStopping = false;
  let running = Promise.resolve(undefined);
  const firstBuild = new Promise((resolve) =>
    watcher.on('event', ({ code }) => {
      if (code === 'END') resolve();
      if (code !== 'BUNDLE_END') return;
      running = running.then(async (last) => {
        await last?.stop();
        return isStopping ? undefined : startServer(address);
      });
    }),
  );
  return {
    /** Waits out a restart, so that no request fails for it. */
    async port() {
      await firstBuild;
      const asked = running;
      const port = await (await asked)?.ready;
      if (asked !== running) return this.port();
      if (!port) throw new Error('The server is not running. The terminal says why.');
      return port;
    },
    async stop() {
      isStopping = true;
      await Promise.all([watcher.close(), running.then((last) => last?.stop())]);
    },
  };
}
