import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { Observable } from '../../platform/observable';

export const TARGET = graphql(`
  fragment Target on ReferenceTarget {
    id
    type
    name
    archived
    kind
    externalId
    size
    imageType
  }
`);
const TARGETS = graphql(
  `
    query Targets($ids: [ID!]!) {
      referenceTargets(ids: $ids) {
        ...Target
      }
    }
  `,
  [TARGET],
);

export type Target = ResultOf<typeof TARGET>;

/** What a submitted form shows for an id, in place of what the thing is called now. */
export interface ShownName extends Pick<Target, 'type' | 'name'> {
  readonly text: string;
  readonly revision: number | null;
  /** What has become of it since the form was signed, if anything has. */
  readonly changedSince?: string;
}

const AT_A_TIME = 500;
const RETRY_MS = 10_000;

/** What the ids in forms stand for. Asking for one that is not here fetches it, along with all others asked for by then. */
class Targets extends Observable {
  /** Null for an id that the server does not know. */
  private readonly known = new Map<string, Target | null>();
  private readonly asked = new Set<string>();
  private waiting: string[] = [];

  get(id: string): Target | null | undefined {
    if (!this.known.has(id) && !this.asked.has(id)) {
      this.asked.add(id);
      if (this.waiting.push(id) === 1) setTimeout(() => void this.fetchWaiting());
    }
    return this.known.get(id);
  }

  learn(target: Target): void {
    this.known.set(target.id, target);
  }

  forget(id: string): void {
    this.known.delete(id);
    this.asked.delete(id);
  }

  private async fetchWaiting(): Promise<void> {
    const ids = this.waiting;
    this.waiting = [];
    try {
      while (ids.length > 0) {
        const batch = ids.slice(0, AT_A_TIME);
        const { referenceTargets } = await send(TARGETS, { ids: batch });
        for (const id of ids.splice(0, AT_A_TIME)) this.known.set(id, null);
        for (const target of referenceTargets) this.learn(target);
      }
    } catch {
      setTimeout(() => {
        for (const id of ids) this.asked.delete(id);
        this.changed();
      }, RETRY_MS);
    }
    this.changed();
  }
}

export const targets = new Targets();

export function describeTarget({ name, externalId }: Pick<Target, 'name' | 'externalId'>): string {
  return externalId ? `${name} (${externalId})` : name;
}

export function nameOfTarget(id: string): string {
  const target = targets.get(id);
  return target ? describeTarget(target) : target === null ? `Unknown (${id})` : '…';
}
