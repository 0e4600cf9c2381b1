import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { vi } from 'vitest';
import { client } from './client';
import { number } from './fields';
import { startServer } from './server';

export const LOOPBACK = { BENCHFORM_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1' };
const DELIVERIES = `query($id: ID!, $status: DeliveryStatus) { webhookDeliveries(webhookId: $id, status: $status) {
  nodes { id status nextAttemptAt event { id type } attempts { at durationMs statusCode response error } } } }`;

const cleanUps = [];

/** Ends every server and receiver that the calling test file has started. */
export const stopAll = () => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp()));

export async function started(env) {
  const server = await startServer(env);
  cleanUps.push(() => server.stop());
  return { ...server, api: client(server.url) };
}

/** A server on loopback. Its `answer` can be replaced at any time. */
export async function receiver(answer: (response) => unknown = (response) => response.end('ok')) {
  const state = { answer, requests: [], url: '' };
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    state.requests.push({ path: request.url, headers: request.headers, body, ...JSON.parse(String(body)) });
    state.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${(server.address() as any).port}/hook` });
}

export const never = () => {};
export const answering =
  (status, body = '', headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
export const idsOf = ({ requests }) => requests.map(({ headers }) => headers['webhook-id']);

export const createWebhook = async (api, input) =>
  (
    await api.query(
      'mutation($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }',
      { input },
    )
  ).createWebhook;

/** A webhook for one new template, so that tests can run side by side. */
export async function hook(api, url, input = {}) {
  const { id: versionId, templateId } = await api.published([number('a')]);
  const { secret, webhook } = await createWebhook(api, { url, templateId, ...input });
  const { id } = webhook;
  return {
    id,
    secret,
    templateId,
    start: (caller = api) => caller.createForm({ versionId }),
    log: async (caller = api, status?) =>
      (await caller.query(DELIVERIES, { id, status })).webhookDeliveries.nodes,
    update: (changes) =>
      api.query(
        'mutation($id: ID!, $changes: UpdateWebhookInput!) { updateWebhook(id: $id, input: $changes) { id } }',
        { id, changes },
      ),
  };
}

export const resend = (api, id) => api.query(`mutation { resendWebhookDelivery(id: "${id}") { status } }`);

/** The newest delivery, once it has had this many attempts. */
export async function attempted(webhook, count = 1, caller?) {
  const newest = async () => (await webhook.log(caller))[0];
  await vi.waitUntil(async () => (await newest())?.attempts.length >= count, { timeout: 30_000 });
  // Read again, because that answer's status may be from just before its last attempt.
  return newest();
}
