import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type Network = [Address, number];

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
