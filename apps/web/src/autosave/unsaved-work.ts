import type { Typed } from '../renderer/form-document';
import { newId } from '../renderer/new-id';
import type { EditQueue } from './edit-queue';

export interface Work extends Pick<EditQueue, 'edits' | 'rowsSeen'> {
  readonly unreadable: readonly Typed[];
  readonly reason: string | undefined;
}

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

/** Keeps one user's unsaved work on one form in this browser. Each tab has an entry of its own. */
export class UnsavedWork {
  private readonly prefix: string;
  private readonly key: string;
  private adopted: string[] = [];

  constructor(userId: string, formId: string) {
    this.prefix = prefixOf(userId, formId);
    this.key = `${this.prefix}.${Date.now()}-${newId()}`;
  }

  /** What earlier visits and other tabs left, oldest first. Their entries go once `keep` has taken it over. */
  adopt(): Work[] {
    this.adopted = keysUnder(this.prefix);
    return this.adopted.flatMap(
      (key) => (JSON.parse(localStorage.getItem(key) ?? 'null') as Work | null) ?? [],
    );
  }

  /** False when the browser has no room, or allows no storage. */
  keep(work: Work): boolean {
    const isEmpty = work.edits.length === 0 && work.unreadable.length === 0;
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
