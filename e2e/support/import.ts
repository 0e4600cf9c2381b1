import { inject } from 'vitest';
import { ADMIN_TOKEN } from './server';

/** Imports a file into a form's table on the shared server, or with no key into its own fields. */
export async function send({ id }, body, query = '', { key = 't', token = ADMIN_TOKEN, headers = {} } = {}) {
  const response = await fetch(`${inject('url')}/forms/${id}${key ? `/tables/${key}` : ''}/import?${query}`, {
    method: 'POST',
    body,
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  return { status: response.status, ...((await response.json()) as any) };
}
