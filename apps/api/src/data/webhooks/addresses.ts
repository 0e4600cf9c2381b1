import ipaddr from 'ipaddr.js';
import { type Network, within } from '../../platform/settings/networks';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

/** Whether a webhook may connect to this IP address: a public one, or one in the `allowed` networks. */
export function mayConnect(text: string, allowed: readonly Network[]): boolean {
  if (!ipaddr.isValid(text)) return false;
  const written = ipaddr.process(text);
  // A gateway passes these on to the IPv4 address in their last four bytes.
  const address = within(written, NAT64) ? ipaddr.fromByteArray(written.toByteArray().slice(12)) : written;
  const isPublic =
    address.range() === 'unicast' && (address.kind() === 'ipv4' || within(address, GLOBAL_IPV6));
  return isPublic || allowed.some((network) => within(address, network));
}

/** The IP address that a URL names outright. Parsing the URL has undone spellings such as `0x7f.1`. */
export function addressIn({ hostname }: URL): string | undefined {
  const host = hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) ? host : undefined;
}

export function notPublic(address: string): string {
  return `${address} is not a public address. To send there, name it in the setting BENCHFORM_WEBHOOK_ALLOW_PRIVATE.`;
}
