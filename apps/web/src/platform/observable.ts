import { useSyncExternalStore } from 'react';

/** State that lives outside React and changes in place, because copying 5,000 rows on each keystroke is too slow. */
export class Observable {
  private readonly listeners = new Set<() => void>();
  private changes = 0;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly changeCount = (): number => this.changes;

  protected changed(): void {
    this.changes += 1;
    for (const listener of this.listeners) listener();
  }
}

export function useChangesOf(observable: Observable): void {
  useSyncExternalStore(observable.subscribe, observable.changeCount);
}
