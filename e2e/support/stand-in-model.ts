import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const json = (response, status, body) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

export const choice =
  (message, finish_reason = 'stop') =>
  (response) =>
    json(response, 200, {
      object: 'chat.completion',
      choices: [{ index: 0, finish_reason, message: { role: 'assistant', refusal: null, ...message } }],
    });
export const failure =
  (status, code = null) =>
  (response) =>
    json(response, status, { error: { message: 'Incorrect key: stand-in-key', code } });
export const heard = (text) => (response) => json(response, 200, { text });

/** Speaks the OpenAI-compatible protocol on loopback. It is no model: it gives the answers that a test lines up. */
export async function standInModel() {
  const answers = [];
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const isJson = request.headers['content-type'] === 'application/json';
    const form =
      !isJson &&
      (await new Response(body, { headers: { 'content-type': request.headers['content-type'] } }).formData());
    requests.push({
      path: request.url,
      authorization: request.headers.authorization,
      ...(isJson ? JSON.parse(String(body)) : Object.fromEntries(form)),
    });
    const answer = answers.shift() ?? failure(418);
    (typeof answer === 'string' ? choice({ content: answer }) : answer)(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    requests,
    settings: {
      BENCHFORM_AI_BASE_URL: `http://127.0.0.1:${(server.address() as any).port}/v1`,
      BENCHFORM_AI_MODEL: 'stand-in',
    },
    willAnswer: (...next) => void (answers.splice(0, Infinity, ...next), requests.splice(0)),
    close: () => void (server.closeAllConnections(), server.close()),
  };
}
