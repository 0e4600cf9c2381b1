import { limitExceeded, Refusal } from '@benchform/form-engine';
import type { Type } from '@nestjs/common';
import { ArgsType, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from './describe';

export const DEFAULT_PAGE_SIZE = 50;
const MAX_PAGE_SIZE = 500;

@ArgsType()
export class PageArgs {
  @Maybe(() => Int, 'How many to return, at most 500.', DEFAULT_PAGE_SIZE) first?: number | null;
  @Maybe(() => String, 'The `endCursor` of the page before.') after?: string | null;
}

@ObjectType({ description: 'Where a page ends.' })
class PageInfo {
  @Always(() => Boolean, 'Whether more follow this page.') hasNextPage!: boolean;
  @Maybe(() => String, 'Pass it as `after` for the next page. Null on an empty page, except in `events`.')
  endCursor!: string | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly edges: readonly { readonly cursor: string; readonly node: Node }[];
  readonly pageInfo: PageInfo;
  readonly totalCount: Promise<number> | number;
}

export function pageSize(first: number | null | undefined): number {
  if (first == null) return DEFAULT_PAGE_SIZE;
  if (first > MAX_PAGE_SIZE) throw limitExceeded(`A page holds at most ${MAX_PAGE_SIZE} items.`);
  if (first < 0) throw new Refusal('BAD_USER_INPUT', '`first` cannot be negative.');
  return first;
}

/** Gives the position, and the node's `cursorDetail` if it had one. */
export function readCursor(
  list: string,
  cursor: string | null | undefined,
): [position?: bigint, detail?: string] {
  if (cursor == null) return [];
  const [, name, position, detail] =
    /^(\w+):(\d{1,18})(?::(.*))?$/s.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (name === list && position !== undefined) return [BigInt(position), detail];
  throw new Refusal(
    'BAD_USER_INPUT',
    '`after` is not a cursor of this list. Pass the `endCursor` of the page before.',
  );
}

/** For an order in which the position alone does not say where a node is. */
type Placed = object & { readonly cursorDetail?: string };

/** A kind of paged list. A cursor holds a record's place in the order, so it outlives the record. */
export class PagedList<Node> {
  readonly connection: Type;

  constructor(
    private readonly name: string,
    node: Type,
    private readonly positionOf: (node: Node) => bigint | number,
  ) {
    @ObjectType(`${name}Edge`, { description: `One ${name} in a page.` })
    class Edge {
      @Always(() => String, 'Pass it as `after` to go on from here.') cursor!: string;
      @Always(() => node, 'The item.') node!: Node;
    }

    @ObjectType(`${name}Connection`, { description: `A page of ${name} items.` })
    class Connection {
      @Always(() => [node], 'The items of this page.') nodes!: Node[];
      @Always(() => [Edge], 'The same items, each with its cursor.') edges!: Edge[];
      @Always(() => PageInfo, 'How to get the next page.') pageInfo!: PageInfo;
      @Always(() => Int, 'How many there are on all pages together.') totalCount!: number;
    }
    this.connection = Connection;
  }

  /** `find` is asked for one more than the page holds, which tells whether another page follows. */
  async page(
    { first, after }: PageArgs,
    find: (take: number, after?: bigint, detail?: string) => Promise<readonly (Node & Placed)[]>,
    count: () => Promise<number> | number,
  ): Promise<Page<Node>> {
    const size = pageSize(first);
    const found = await find(size + 1, ...readCursor(this.name, after));
    const nodes = found.slice(0, size);
    const edges = nodes.map((node) => ({
      node,
      cursor: Buffer.from(
        [this.name, this.positionOf(node), node.cursorDetail ?? []].flat().join(':'),
      ).toString('base64url'),
    }));
    return {
      nodes,
      edges,
      pageInfo: { hasNextPage: found.length > size, endCursor: edges.at(-1)?.cursor ?? null },
      // A getter, so that nothing is counted unless the query asks.
      get totalCount() {
        return count();
      },
    };
  }
}
