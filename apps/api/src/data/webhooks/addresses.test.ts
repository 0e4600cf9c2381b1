import { expect, test } from 'vitest';
import { readNetworks } from '../../platform/settings/networks';
import { mayConnect } from './addresses';
import { readUrl } from './read-url';

// Nothing here opens a connection or looks up a name.
const words = (text) => text.trim().split(/\s+/);

const NOT_PUBLIC = words(`
  0.0.0.0 0.1.2.3 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.9 169.254.0.1 169.254.255.255
  172.16.0.0 172.31.255.255 192.0.0.8 192.0.2.1 192.168.0.1 198.18.0.1 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1
  255.255.255.255 :: ::1 0:0:0:0:0:0:0:1 fc00::1 fd12:3456::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 100::1 2001:db8::1
  2001::1 4000::1 ::ffff:127.0.0.1 ::ffff:7f00:1 ::FFFF:10.0.0.1 ::127.0.0.1 ::7f00:1 ::ffff:0:10.0.0.1
  64:ff9b::a00:1 64:ff9b:1::1 2002:7f00:1::`);

test.for(NOT_PUBLIC)('%s is refused unless the setting allows it', (address) => {
  expect(mayConnect(address, readNetworks('false'))).toBe(false);
  expect(mayConnect(address, readNetworks('true'))).toBe(true);
});

test.for(
  words(`9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 169.253.255.255 172.15.255.255 172.32.0.0 192.169.0.0
    223.255.255.255 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1`),
)('%s is public', (address) => {
  expect(mayConnect(address, [])).toBe(true);
});

test('what is not an address is refused', () => {
  expect(['', 'localhost', '1.2.3.4.5'].filter((text) => mayConnect(text, readNetworks('true')))).toEqual([]);
});

test('the setting can allow some addresses and no others', () => {
  const allowed = readNetworks('10.1.2.3, 192.168.0.0/16,fd00::/8');
  const asked = words('10.1.2.3 10.1.2.4 ::ffff:10.1.2.3 192.168.9.9 127.0.0.1 fd00::5 fc00::5');
  expect(asked.filter((address) => mayConnect(address, allowed))).toEqual(
    words('10.1.2.3 ::ffff:10.1.2.3 192.168.9.9 fd00::5'),
  );
});

test.for(words('yes 1 10.1 10.0.0.0/33 10.0.0.0/ 10.0.0.0/8/8 lims.local 10.0.0.1,'))(
  '%s is no setting',
  (text) => {
    expect(readNetworks(text)).toBeUndefined();
  },
);

test.for(
  words(`127.1 2130706433 0x7f000001 0x7f.1 0177.0.0.1 127.0.0.1. %31%32%37.0.0.1 ①②⑦.0.0.1 0 012.0.0.1 [::1]
    [::ffff:127.0.0.1] [0:0:0:0:0:ffff:a00:1] localhost LOCALHOST. lims.localhost`),
)('a URL with the host %s is refused', (host) => {
  expect(() => readUrl(`http://${host}:8080/hook`, [])).toThrow(/is not a public address/);
  expect(readUrl(`http://${host}:8080/hook`, readNetworks('true'))).toMatch(/:8080\/hook$/);
});

test.for([
  [' ', /blank/],
  ['example.org/hook', /must look like/],
  ['ftp://example.org', /must look like/],
  ['https://', /must look like/],
  ['https://me:secret@example.org', /username or password/],
  [`https://example.org/${'a'.repeat(2000)}`, /2,000 characters/],
] as const)('bad URL %#', ([url, message]) => {
  expect(() => readUrl(url, [])).toThrow(message);
});

test('a URL is kept as it will be sent', () => {
  expect(readUrl(' HTTPS://Example.org/µ g?a=1 ', [])).toBe('https://example.org/%C2%B5%20g?a=1');
});
