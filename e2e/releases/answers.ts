import { expect } from 'vitest';

/** A request with its answer. Those in a release's `answers.json` never change, so this shape may only grow. */
interface Question {
  about: string;
  path: string;
  /** Posted as it is if it is text, and otherwise as JSON. Without one, the request is a GET. */
  body?: unknown;
  /** In place of the admin's. */
  token?: string;
  /** The whole text, or a part of the JSON. */
  answer: unknown;
}

export const graphql = (about: string, query: string, data: object, more = {}): Question => ({
  about,
  path: '/graphql',
  body: { query: query.replace(/\s+/g, ' ') },
  answer: { data },
  ...more,
});

export async function expectAnswers(url: string, adminToken: string, questions: Question[]) {
  expect(questions).not.toEqual([]);
  for (const { about, path, body, token = adminToken, answer } of questions) {
    const response = await fetch(url + path, {
      method: body === undefined ? 'GET' : 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    if (typeof answer === 'string') expect(text, about).toBe(answer);
    else expect(JSON.parse(text), `${about}: ${text}`).toMatchObject(answer);
  }
}
