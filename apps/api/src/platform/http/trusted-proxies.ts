import ipaddr from 'ipaddr.js';
import { type Network, within } from '../settings/networks';

/** For Fastify, which walks `X-Forwarded-For` from the nearest hop and stops at the first that is not trusted. */
export function trustIn(proxies: readonly Network[]): false | ((address: string) => boolean) {
  if (proxies.length === 0) return false;
  return (text) => {
    if (!ipaddr.isValid(text)) return false;
    const address = ipaddr.process(text);
    return proxies.some((network) => within(address, network));
  };
}
