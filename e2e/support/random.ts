import { createHash } from 'node:crypto';

export type Random = ReturnType<typeof seeded>;

/** The same seed gives the same choices, and seeds that differ a little give unrelated ones. */
export function seeded(...seed: (string | number)[]) {
  let state = (createHash('sha256').update(seed.join()).digest().readUInt32BE() % 2_147_483_646) + 1;
  const fraction = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const below = (limit: number) => Math.floor(fraction() * limit);
  return {
    below,
    chance: (share: number) => fraction() < share,
    pick: <Item>(items: ArrayLike<Item>) => items[below(items.length)],
    /** From `least` to `most` things. */
    some: <Item>(least: number, most: number, make: (index: number) => Item) =>
      Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}
