const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** The id in its one stored spelling, or nothing when it is malformed. */
export function readUuid(id: unknown): string | undefined {
  return typeof id === 'string' && UUID.test(id) ? id.toLowerCase() : undefined;
}

/** Gives a fresh UUID. It is passed in because the engine itself reads no random source. */
export type NewId = () => string;

const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const HEX = codesOf('0123456789abcdef');
const PATTERN = 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx';
const RANDOM_PLACES = [...PATTERN.matchAll(/x/g)].map(({ index }) => index);

/** A browser has `randomUUID` only over HTTPS, and Node's builds each from 20 pieces, which shows in a table of new rows. */
export function uuidsFrom(fillRandomly: (bytes: Uint8Array<ArrayBuffer>) => unknown): NewId {
  const bytes = new Uint8Array((RANDOM_PLACES.length / 2) * 256);
  const codes = codesOf(PATTERN);
  let used = bytes.length;
  return () => {
    if (used === bytes.length) {
      fillRandomly(bytes);
      used = 0;
    }
    for (let at = 0; at < RANDOM_PLACES.length; at += 2) {
      const byte = bytes[used++] as number;
      codes[RANDOM_PLACES[at] as number] = HEX[byte >> 4] as number;
      codes[RANDOM_PLACES[at + 1] as number] = HEX[byte & 15] as number;
    }
    return String.fromCharCode(...codes);
  };
}
