import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type Network = [Address, number];

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const NAT64 = ipaddr.parseCIDR('64:ff9b::/96');

export const within = (address: Address, network: Network): boolean =>
  address.kind() === network[0].kind() && address.match(network);

/** Reads `true`, `false`, or addresses and ranges with commas between. Gives nothing for anything else. */
export function readNetworks(setting: string): Network[] | undefined {
  if (setting === 'false') return [];
  const networks: Network[] = [];
  for (const part of (setting === 'true' ? '0.0.0.0/0,::/0' : setting).split(',')) {
    const [address = '', bits = address.includes(':') ? '128' : '32', ...rest] = part.trim().split('/');
    // The library would read `1` or `10.1` as an address too.
    const isPlain = ipaddr.IPv4.isValidFourPartDecimal(address) || ipaddr.IPv6.isValid(address);
    if (!isPlain || rest.length > 0 || !ipaddr.isValidCIDR(`${address}/${bits}`)) return undefined;
    networks.push(ipaddr.parseCIDR(`${address}/${bits}`));
  }
  return networks;
}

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
