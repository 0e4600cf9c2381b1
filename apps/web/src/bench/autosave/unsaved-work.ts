import { newId } from '../../platform/new-id';

const ANSWER_MS = 150;

// A browser can hold work from before an upgrade, so a change of shape needs a new number and a way over.
const prefixOf = (userId: string, formId = ''): string => `benchform.unsaved.1.${userId}.${formId}`;

function keysUnder(prefix: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .sort();
  } catch {
    return [];
  }
}

export function formsWithUnsavedWork(userId: string): Set<string> {
  const prefix = prefixOf(userId);
  return new Set(keysUnder(prefix).map((key) => key.slice(prefix.length).split('.')[0] ?? ''));
}

/** Keeps one user's unsaved work on one form or note in this browser. Each tab has an entry of its own. */
export class UnsavedWork<Work> {
  private readonly prefix: string;
  private readonly key: string;
  private adopted: string[] = [];

  constructor(userId: string, formId: string) {
    this.prefix = prefixOf(userId, formId);
    this.key = `${this.prefix}.${Date.now()}-${newId()}`;
  }

  /** Whether `adopt` may find anything. */
  get mayBeWaiting(): boolean {
    return keysUnder(this.prefix).length > 0;
  }

  /**
   * What earlier visits and closed tabs left, oldest first. Their entries go once `keep` has taken it over.
   * Until `signal`, it tells other tabs that its own entry is in use.
   */
  async adopt(signal: AbortSignal, most = Infinity): Promise<Work[]> {
    const tabs = new BroadcastChannel(this.prefix);
    const inUse = new Set<unknown>([this.key]);
    tabs.onmessage = ({ data }) => (data === 'who' ? tabs.postMessage(this.key) : inUse.add(data));
    signal.addEventListener('abort', () => tabs.close());
    if (!this.mayBeWaiting) return [];
    tabs.postMessage('who');
    await new Promise((resolve) => setTimeout(resolve, ANSWER_MS));
    this.adopted = signal.aborted
      ? []
      : keysUnder(this.prefix)
          .filter((key) => !inUse.has(key))
          .slice(0, most);
    return this.adopted.flatMap(
      (key) => (JSON.parse(localStorage.getItem(key) ?? 'null') as Work | null) ?? [],
    );
  }

  /** False when the browser has no room, or allows no storage. */
  keep(work: Work | undefined): boolean {
    const isEmpty = work === undefined;
    try {
      if (isEmpty) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify(work));
      for (const key of this.adopted.splice(0)) localStorage.removeItem(key);
      return true;
    } catch {
      return isEmpty;
    }
  }
}
