import { Refusal } from '@benchform/form-engine';
import type { FastifyRequest } from 'fastify';

/**
 * Refuses a change that a page of another origin had a browser send. The cookie is SameSite too, but
 * another port or a sibling host counts as the same site. A token is never sent unasked, so it passes.
 */
export function expectSameOrigin({ method, headers }: FastifyRequest): void {
  if (method === 'GET' || method === 'HEAD' || headers.authorization?.startsWith('Bearer ')) return;
  const { origin, 'sec-fetch-site': site } = headers;
  // Over plain HTTP a browser sends only `Origin`. A program sends neither.
  const isOwn = site
    ? site === 'same-origin'
    : origin === undefined || origin.replace(/^https?:\/\//, '') === headers.host;
  if (!isOwn) throw new Refusal('FORBIDDEN', 'This request came from another site.');
}
