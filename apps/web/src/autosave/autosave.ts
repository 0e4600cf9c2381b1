import { type Cells, type CompiledVersion, LiveForm } from '@benchform/form-engine';
import { onSignedIn } from '../account/session';
import { hasCode } from '../api/request';
import { type EditListener, FormDocument, type Typed } from '../renderer/form-document';
import type { LocalEdit } from '../renderer/local-edit';
import { newId } from '../renderer/new-id';
import { Observable } from '../renderer/observable';
import { EditQueue, type QueuedEdit } from './edit-queue';
import { hasMovedOn, readForm, saveEdits, type StoredForm } from './stored-form';
import { UnsavedWork } from './unsaved-work';

const PAUSE_MS = 700;
const RETRY_MS = 4_000;
const LOOK_FOR_CHANGES_MS = 15_000;

export type SaveState = 'saved' | 'saving' | 'offline' | 'signed-out' | 'refused' | 'conflict' | 'held';

/**
 * Keeps a document and the server in step. What is on screen is always the stored form with the queued
 * edits applied. Whenever the outcome of a save is in doubt, the form is read again and the queue replayed.
 */
export class Autosave extends Observable implements EditListener {
  readonly doc: FormDocument;
  readonly queue = new EditQueue();
  /** Set while a submitted form is being amended. Its edits then wait for `saveAmendment`. */
  reason: string | undefined;
  /** Why the last attempt failed. */
  failure: Error | undefined;
  /** False when the browser could not keep the unsaved work. */
  isKept = true;
  private readonly unsaved: UnsavedWork;
  private isStale = false;
  private isOpen = false;
  private running: Promise<void> | undefined;
  private timer: number | undefined;

  constructor(
    private readonly version: CompiledVersion,
    public stored: StoredForm,
    userId: string,
  ) {
    super();
    this.doc = new FormDocument(this.storedValues());
    this.doc.listener = this;
    this.unsaved = new UnsavedWork(userId, stored.id);
  }

  get state(): SaveState {
    const { edits } = this.queue;
    if (edits.length === 0) return 'saved';
    if (edits.some(({ clash }) => clash)) return 'conflict';
    if (hasCode(this.failure, 'OFFLINE', 'UNAVAILABLE')) return 'offline';
    if (hasCode(this.failure, 'UNAUTHENTICATED')) return 'signed-out';
    if (!this.savesByItself) return 'held';
    return this.failure && !hasCode(this.failure, 'CONFLICT') ? 'refused' : 'saving';
  }

  private get savesByItself(): boolean {
    return this.stored.status === 'DRAFT' && !this.stored.archived;
  }

  /** Picks up work left in this browser, and saves until the function that it gives is called. */
  open(): () => void {
    const left = this.unsaved.adopt();
    for (const work of left) {
      this.queue.edits = this.queue.edits.concat(work.edits);
      Object.assign(this.queue.rowsSeen, work.rowsSeen);
      this.reason ??= work.reason;
    }
    if (left.length > 0)
      this.rebase(
        this.stored,
        true,
        left.flatMap((work) => work.unreadable),
      );

    const closed = new AbortController();
    const { signal } = closed;
    const syncNow = (): void => void this.sync();
    addEventListener('online', syncNow, { signal });
    document.addEventListener('visibilitychange', syncNow, { signal });
    onSignedIn(syncNow, signal);
    addEventListener('beforeunload', (event) => this.isKept || event.preventDefault(), { signal });
    const unsubscribe = this.doc.subscribe(() => this.changed());
    this.isOpen = true;
    this.schedule();
    return () => {
      closed.abort();
      unsubscribe();
      this.isOpen = false;
      clearTimeout(this.timer);
      if (this.state === 'saving') syncNow();
    };
  }

  edited(edit: LocalEdit): void {
    this.queue.push(edit);
    if (this.failure && this.state === 'refused') this.failure = undefined;
    this.schedule();
  }

  becameUnreadable(rowId: string | undefined, key: string): void {
    const value = this.queue.dropUnsent(rowId, key);
    if (value !== undefined) this.doc.live.apply({ kind: 'SET', rowId, key, value });
  }

  isInConflict(rowId: string | undefined, key: string): boolean {
    return this.queue.clashAt(rowId, key) !== undefined;
  }

  /** Saves what is waiting, or else looks for changes by others. It never rejects: see `state`. */
  async sync(withReason = false): Promise<void> {
    while (this.running) await this.running;
    clearTimeout(this.timer);
    this.running = this.exchange(withReason).finally(() => {
      this.running = undefined;
      this.changed();
      this.schedule();
    });
    return this.running;
  }

  amend(reason: string): void {
    this.reason = reason;
    this.changed();
  }

  async saveAmendment(): Promise<void> {
    await this.sync(true);
    if (hasCode(this.failure, 'CONFLICT')) await this.sync(true);
    if (this.queue.edits.length > 0) throw this.failure ?? new Error('Settle the conflicts first.');
    this.reason = undefined;
    this.changed();
  }

  discard(): void {
    this.queue.remove(() => true);
    this.doc.forgetTyping();
    this.reason = this.failure = undefined;
    this.rebase(this.stored, false);
  }

  settle(chosen: QueuedEdit, keep: 'mine' | 'theirs'): void {
    const { queue } = this;
    const { edit, clash } = chosen;
    if (clash?.kind === 'row-removed') {
      const comeback = queue.rowsSeen[clash.rowId];
      queue.remove((other) => other.clash?.kind === 'row-removed' && other.clash.rowId === clash.rowId);
      if (keep === 'mine' && comeback) queue.push(comeback);
    } else if (keep === 'theirs') {
      queue.remove((other) => other === chosen);
    } else if (clash) {
      Object.assign(edit, { seen: clash.theirs });
    }
    this.rebase(this.stored, false);
    this.schedule();
  }

  /** Takes a newer stored form, such as the answer to renaming or submitting. */
  adopt(form: StoredForm): void {
    if (this.running) void this.sync();
    else if (form.revision > this.stored.revision) this.rebase(form, false);
  }

  protected override changed(): void {
    const { queue, doc, reason } = this;
    queue.rememberRows(doc.live);
    this.isKept = this.unsaved.keep({
      edits: queue.edits,
      rowsSeen: queue.rowsSeen,
      unreadable: doc.unreadable,
      reason,
    });
    super.changed();
  }

  private async exchange(withReason: boolean): Promise<void> {
    const ready = (): QueuedEdit[] =>
      this.savesByItself || withReason ? this.queue.edits.filter(({ clash }) => !clash) : [];
    try {
      if (this.isStale || (ready().length === 0 && (await hasMovedOn(this.stored)))) {
        this.rebase(await readForm(this.stored.id), true);
        this.isStale = false;
      }
      const batch = ready();
      if (batch.length > 0) await this.save(batch);
      this.failure = undefined;
    } catch (error) {
      this.failure = error as Error;
    }
  }

  private async save(batch: readonly QueuedEdit[]): Promise<void> {
    for (const queued of batch) queued.sent = true;
    this.isStale = true;
    const edits = batch.map(({ edit }) => edit);
    const saved = await saveEdits(this.stored, edits, this.savesByItself ? undefined : this.reason);
    const stored = new Set(edits);
    this.queue.remove(({ edit }) => stored.has(edit));
    this.rebase(saved, true);
    this.isStale = false;
  }

  private rebase(form: StoredForm, isLatest: boolean, unreadable: readonly Typed[] = []): void {
    this.stored = form;
    const live = this.storedValues();
    this.queue.replayOn(live, isLatest);
    this.doc.replace(live, unreadable);
    this.changed();
  }

  private storedValues(): LiveForm {
    return new LiveForm(this.version, this.stored.values as Cells, newId);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.isOpen) return;
    const isWaiting = this.savesByItself && this.queue.edits.some(({ clash }) => !clash);
    // These mean that the form has changed under us, and reading it again will show how.
    const isOutdated = hasCode(this.failure, 'CONFLICT', 'INVALID_STATE');
    const delay = isOutdated ? 100 : this.failure ? RETRY_MS : isWaiting ? PAUSE_MS : LOOK_FOR_CHANGES_MS;
    if (!hasCode(this.failure, 'UNAUTHENTICATED')) this.timer = setTimeout(() => void this.sync(), delay);
  }
}
