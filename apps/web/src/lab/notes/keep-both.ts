import { type JsonObject, richTextOf } from '@benchform/form-engine';
import type { RichNode } from '../../fields/kinds/rich-text-view';

interface Block {
  readonly node: RichNode;
  readonly look: string;
}

/** What one writer did to the blocks that both started from. A changed block is one removed and one added. */
interface Changes {
  readonly kept: ReadonlySet<number>;
  /** By the place in the base before which they stand. */
  readonly added: ReadonlyMap<number, readonly Block[]>;
}

/** Leaves out the attributes that the editor fills in by itself, which a program's text lacks. */
function lookOf({ type, text, attrs = {}, marks = [], content = [] }: RichNode): unknown[] {
  const { level, start = 1, href, formId, versionId } = attrs;
  return [type, text, level, start, href, formId, versionId, marks.map(lookOf), content.map(lookOf)];
}

function blocksOf(content: unknown): Block[] {
  const nodes = (content as { doc: RichNode }).doc.content ?? [];
  return nodes.map((node) => ({ node, look: JSON.stringify(lookOf(node)) }));
}

/** By the longest common subsequence. */
function changesOf(base: readonly Block[], now: readonly Block[]): Changes {
  const width = now.length + 1;
  const lengths = new Uint32Array((base.length + 1) * width);
  const common = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  const isSame = (i: number, j: number): boolean => base[i]?.look === now[j]?.look;
  for (let i = base.length - 1; i >= 0; i -= 1)
    for (let j = now.length - 1; j >= 0; j -= 1)
      lengths[i * width + j] = isSame(i, j)
        ? common(i + 1, j + 1) + 1
        : Math.max(common(i + 1, j), common(i, j + 1));

  const [kept, added] = [new Set<number>(), new Map<number, Block[]>()];
  let i = 0;
  now.forEach((block, j) => {
    while (!isSame(i, j) && common(i, j) > common(i, j + 1)) i += 1;
    if (isSame(i, j)) kept.add(i++);
    else added.set(i, [...(added.get(i) ?? []), block]);
  });
  return { kept, added };
}

/**
 * Each writer's changes, in their places. Where both changed one block differently, mine follows theirs.
 * With no `base`, nothing counts as removed.
 */
export function keepBoth(base: unknown, theirs: unknown, mine: unknown): unknown {
  const [theirBlocks, myBlocks] = [blocksOf(theirs), blocksOf(mine)];
  const shared = (): Block[] =>
    [...changesOf(theirBlocks, myBlocks).kept].map((at) => theirBlocks[at] as Block);
  const before = base === undefined ? shared() : blocksOf(base);
  const sides = [changesOf(before, theirBlocks), changesOf(before, myBlocks)];

  const content: RichNode[] = [];
  // Added since the last block that both kept. What the other added there too is the same change.
  let unpaired: { side: Changes; look: string }[] = [];
  for (let at = 0; at <= before.length; at += 1) {
    for (const side of sides)
      for (const { node, look } of side.added.get(at) ?? []) {
        const twin = unpaired.findIndex((other) => other.side !== side && other.look === look);
        if (twin >= 0) unpaired.splice(twin, 1);
        else {
          unpaired.push({ side, look });
          content.push(node);
        }
      }
    if (!sides.every(({ kept }) => kept.has(at))) continue;
    content.push((before[at] as Block).node);
    unpaired = [];
  }
  return richTextOf(content as unknown as JsonObject[]);
}
