// Runs the server and the web app at one address, and reloads each when its source changes.
import react from '@vitejs/plugin-react';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request as send } from 'node:http';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createVite } from 'vite';
import { watchServer } from './watch-server.js';

const WEB = join(import.meta.dirname, '../apps/web');
const host = process.env.HOST || '127.0.0.1';

const front = createServer();
await once(front.listen(Number(process.env.PORT || 4000), host), 'listening').catch((error) => {
  process.stderr.write(`${error.message}. Set PORT or HOST to another.\n`);
  process.exit(1);
});

// Otherwise building the server would choose production for the web app too.
process.env.NODE_ENV = 'development';
const vite = await createVite({
  root: WEB,
  plugins: [react()],
  appType: 'custom',
  clearScreen: false,
  server: { middlewareMode: true, ws: { server: front }, cors: false },
});
const shownHost = host.includes(':') ? `[${host}]` : host;
const server = await watchServer(`http://${shownHost}:${front.address().port}`);

/** The server knows which addresses are its own, and answers a browser at any other with the built app. */
const isAppPage = ({ url }, { headers }) =>
  headers['content-type']?.startsWith('text/html') &&
  !headers['content-disposition'] &&
  !url.startsWith('/explorer');

/** `Host` is passed on as it came, so the server takes the web app's requests for its own origin's. */
async function forward(request, response) {
  const { method, url: path, headers } = request;
  const port = await server.port();
  const [answer] = await once(
    request.pipe(send({ host: '127.0.0.1', port, method, path, headers })),
    'response',
  );
  if (!isAppPage(request, answer))
    return pipeline(answer, response.writeHead(answer.statusCode, answer.headers), () => undefined);
  answer.resume();
  const page = await vite.transformIndexHtml(
    '/index.html',
    readFileSync(join(WEB, 'index.html'), 'utf8'),
    path,
  );
  response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
}

front.on('request', (request, response) =>
  vite.middlewares(request, response, () =>
    forward(request, response).catch((error) =>
      response.writeHead(502, { 'content-type': 'text/plain; charset=utf-8' }).end(`${error.message}\n`),
    ),
  ),
);

// The handlers stay: npm passes on the Ctrl-C that the terminal has already sent.
await new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve).on('SIGHUP', resolve));
await Promise.all([server.stop(), vite.close()]);
process.exit(0);
