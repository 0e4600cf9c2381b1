import { limitExceeded } from '@benchform/form-engine';
import { requiredText } from '../../platform/graphql/text-input';
import { badInput } from '../../platform/http/refusals';
import type { Network } from '../../platform/settings/networks';
import { addressIn, mayConnect, notPublic } from './addresses';

const LONGEST_URL = 2_000;

function refuse(message: string): never {
  throw badInput('UNREADABLE', message, 'url');
}

/** Refuses what could never be sent to. A name is not looked up here: it may lead elsewhere by the time it is used. */
export function readUrl(sent: string, allowed: readonly Network[]): string {
  const text = requiredText('url', sent);
  if (text.length > LONGEST_URL) throw limitExceeded('It is limited to 2,000 characters.', 'url');
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    refuse('The URL must look like https://lims.example.org/hooks/benchform.');
  const url = new URL(text);
  if (url.username || url.password)
    refuse('The URL cannot hold a username or password. The signature shows who is sending.');
  const known = /(^|\.)localhost\.?$/.test(url.hostname) ? ['127.0.0.1', '::1'] : [addressIn(url)];
  if (known.every((address) => address !== undefined && !mayConnect(address, allowed)))
    refuse(notPublic(known[0] ?? url.hostname));
  return url.href;
}
