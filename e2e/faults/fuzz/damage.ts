import type { Random } from '../../support/random';

const ODD = [
  ...'\0\t\n\r "\'\\,;.:|-+%()[]{}<>&=@#_/eE019\u00a0\u202f\u200b\u202e\ufeff\ufffd−–’“”µ°²½٣１İßﬁ😀',
  ...['\ud800', '\udc00', '\r\n', '__proto__', 'constructor', 'NaN', 'Infinity', 'null', '1e999', '-0', '$&'],
];

export const oddText = (random: Random) => random.some(0, 12, () => random.pick(ODD)).join('');

/** A few slips: pieces lost, doubled, moved or put in. Now and then one is repeated thousands of times. */
export function damaged(random: Random, sound: string, pieces: string[] = ODD) {
  let text = sound;
  for (let slips = 1 + random.below(3); slips > 0; slips -= 1) {
    const start = random.below(text.length + 1);
    const end = start + random.below(random.pick([2, 4, 12]));
    const piece = text.slice(start, end);
    const other = random.below(text.length + 1);
    const put = random.chance(0.004)
      ? piece.repeat(random.below(4_000))
      : random.pick([
          '',
          piece + piece,
          random.pick(ODD),
          piece + random.pick(pieces),
          text.slice(other, other + 6),
        ]);
    text = text.slice(0, start) + put + text.slice(end);
  }
  return text;
}

export function damagedBytes(random: Random, sound: Buffer) {
  const bytes = Buffer.from(sound);
  for (let slips = 1 + random.below(4); slips > 0; slips -= 1)
    bytes[random.below(bytes.length)] = random.pick([0, 255, random.below(256)]);
  return random.chance(0.2) ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}
