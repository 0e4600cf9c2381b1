import { lookup } from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import type { Network } from '../../platform/settings/networks';
import type { WebhookSettings } from '../../platform/settings/settings';
import { addressIn, mayConnect, notPublic } from './addresses';
import type { Message } from './message';

const KEPT_BYTES = 1_024;

export interface Outcome {
  /** Null when no answer came. */
  readonly statusCode: number | null;
  readonly response: string | null;
  /** Null when it was delivered. */
  readonly error: string | null;
}

/** The socket connects to what this gives, so a name cannot lead somewhere else between the check and its use. */
function guardedLookup(allowed: readonly Network[]): LookupFunction {
  return (host, options, done) =>
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const usable = found.filter(({ address }) => mayConnect(address, allowed));
      const [first] = usable;
      if (!first) done(new Error(notPublic(found[0]?.address ?? host)), []);
      else if (options.all) done(null, usable);
      else done(null, first.address, first.family);
    });
}

/** PostgreSQL's text holds neither broken UTF-8 nor NUL. */
const asText = (bytes: Buffer): string => bytes.toString('utf8', 0, KEPT_BYTES).replaceAll('\0', '\uFFFD');

function reasonOf(error: Error): string {
  // A name with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return (error.errors as Error[]).map(reasonOf).join('; ');
  return asText(Buffer.from(error.message.trim()));
}

function verdictOn(statusCode: number): string | null {
  if (statusCode >= 200 && statusCode < 300) return null;
  const isRedirect = statusCode >= 300 && statusCode < 400;
  return `The receiver answered ${statusCode}.${isRedirect ? ' Redirects are not followed.' : ''}`;
}

/** One attempt, whose failure is an outcome like any other. The status decides, even if the rest never comes. */
export function post(
  url: URL,
  { headers, body }: Message,
  { allowedNetworks, timeoutSeconds }: WebhookSettings,
  signal: AbortSignal,
): Promise<Outcome> {
  // An address is not looked up, and so would never meet the guard.
  const address = addressIn(url);
  if (address !== undefined && !mayConnect(address, allowedNetworks))
    return Promise.resolve({ statusCode: null, response: null, error: notPublic(address) });

  return new Promise((resolve) => {
    const options = { method: 'POST', headers, signal, agent: false, lookup: guardedLookup(allowedNetworks) };
    const request = (url.protocol === 'https:' ? https : http).request(url, options);
    let statusCode: number | undefined;
    let received = Buffer.alloc(0);
    const finish = (reason = 'The connection closed with no answer.'): void => {
      clearTimeout(timer);
      request.destroy();
      resolve(
        statusCode === undefined
          ? { statusCode: null, response: null, error: reason }
          : { statusCode, response: asText(received), error: verdictOn(statusCode) },
      );
    };
    const timer = setTimeout(finish, timeoutSeconds * 1000, `No answer came within ${timeoutSeconds} s.`);

    request.on('response', (response) => {
      statusCode = response.statusCode;
      response.on('data', (chunk: Buffer) => {
        received = Buffer.concat([received, chunk]);
        if (received.length >= KEPT_BYTES) finish();
      });
      response.on('close', () => finish());
    });
    request.on('error', (error) => finish(reasonOf(error)));
    request.on('close', () => statusCode === undefined && finish());
    request.end(body);
  });
}
