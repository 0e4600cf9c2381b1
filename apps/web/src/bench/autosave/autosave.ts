import {
  type Cells,
  type CompiledVersion,
  LiveForm,
  type TypedDigits,
  withTypedDigits,
} from '@benchform/form-engine';
import { hasCode } from '../../platform/api/request';
import { newId } from '../../platform/new-id';
import { Observable } from '../../platform/observable';
import { onSignedIn } from '../../platform/session/session';
import { type EditListener, FormDocument, type Typed } from '../../worksheet/document/form-document';
import { cellId, type LocalEdit } from '../../worksheet/document/local-edit';
import { EditQueue, type QueuedEdit } from './edit-queue';
import { joinWork, type Stranded, type Work } from './left-work';
import { interruptionOf, type SaveState } from './save-state';
import { type Attempt, attemptOf, hasMovedOn, readForm, saveEdits, type StoredForm } from './stored-form';
import { UnsavedWork } from './unsaved-work';

const PAUSE_MS = 700;
/** History keeps whatever is saved, so text in a cell that has not been left waits this long. */
const TYPING_PAUSE_MS = 10_000;
/** For text such as `14.`, whose writer is most likely waiting for the instrument to settle. */
const DECIMALS_PAUSE_MS = 60_000;
const RETRY_MS = 4_000;
const LOOK_FOR_CHANGES_MS = 15_000;

/** After these it is certain that a save was not stored. */
const REFUSALS = ['BAD_USER_INPUT', 'CONFLICT', 'INVALID_STATE', 'NOT_FOUND', 'FORBIDDEN', 'LIMIT_EXCEEDED'];

/**
 * Keeps a document and the server in step. What is on screen is always the stored form with the queued
 * edits applied. A save whose outcome is in doubt is repeated under its idempotency key.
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
  /** Nothing is shown meanwhile, since typing would go into values that are about to be replaced. */
  isRestoring: boolean;
  /** The form is on another version now, and must be opened again. */
  isUpgraded = false;
  stranded: Stranded[] = [];
  private readonly unsaved: UnsavedWork<Work>;
  private attempts: Attempt[] = [];
  private announced = '';
  private isStale = false;
  private isOpen = false;
  private running: Promise<void> | undefined;
  private timer: number | undefined;
  private typingTimer: number | undefined;

  constructor(
    private readonly version: CompiledVersion,
    public stored: StoredForm,
    userId: string,
  ) {
    super();
    this.doc = new FormDocument(this.storedValues());
    this.doc.listener = this;
    this.unsaved = new UnsavedWork(userId, stored.id);
    this.isRestoring = this.unsaved.mayBeWaiting;
  }

  get state(): SaveState {
    const { edits } = this.queue;
    if (edits.length + this.attempts.length === 0) return 'saved';
    if (edits.some(({ clash }) => clash)) return 'conflict';
    const interruption = interruptionOf(this.failure);
    if (interruption) return interruption;
    if (!this.savesByItself) return 'held';
    if (this.failure && !hasCode(this.failure, 'CONFLICT')) return 'refused';
    return this.attempts.length + this.queue.ready.length === 0 ? 'typing' : 'saving';
  }

  private get savesByItself(): boolean {
    return this.stored.status === 'DRAFT' && !this.stored.archived;
  }

  /** Picks up work left in this browser, and saves until the function that it gives is called. */
  open(): () => void {
    const closed = new AbortController();
    const { signal } = closed;
    void this.unsaved
      .adopt(signal)
      .then((left) => {
        if (left.length > 0) this.takeOver(joinWork(left, this.stored.version.id));
      })
      .finally(() => {
        this.isRestoring &&= signal.aborted;
        super.changed();
      });
    const syncNow = (): void => void this.sync();
    addEventListener('online', syncNow, { signal });
    document.addEventListener(
      'visibilitychange',
      () => {
        if (document.hidden) this.stopWaitingForTyping();
        syncNow();
      },
      { signal },
    );
    onSignedIn(syncNow, signal);
    addEventListener(
      'beforeunload',
      (event) => (this.isKept && this.doc.uploads === 0) || event.preventDefault(),
      { signal },
    );
    const unsubscribe = this.doc.subscribe(() => this.followDocument());
    this.isOpen = true;
    this.schedule();
    return () => {
      closed.abort();
      unsubscribe();
      this.isOpen = false;
      this.stopWaitingForTyping();
      clearTimeout(this.timer);
      if (this.state === 'saving') syncNow();
    };
  }

  edited(edit: LocalEdit): void {
    // A removal records the row with what was typed in it, and must not overtake that.
    if (edit.kind === 'REMOVE_ROW') this.stopWaitingForTyping();
    this.queue.push(edit);
    // An upload can end after its form has been left.
    if (!this.isOpen) queueMicrotask(() => void this.sync());
    if (this.failure && this.state === 'refused') this.failure = undefined;
    this.schedule();
  }

  typingIn(cell: string, text: string): void {
    this.queue.unfinished = cell;
    clearTimeout(this.typingTimer);
    const pause = /\d[.,]$/.test(text) ? DECIMALS_PAUSE_MS : TYPING_PAUSE_MS;
    this.typingTimer = setTimeout(() => this.stopWaitingForTyping(), pause);
  }

  finishedTyping(cell: string): void {
    if (cell === this.queue.unfinished) this.stopWaitingForTyping();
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

  /** As `sync`, with text that is still being typed, and once more on the newer form if someone else has just saved. */
  async flush(withReason = false): Promise<void> {
    this.stopWaitingForTyping();
    await this.sync(withReason);
    if (hasCode(this.failure, 'CONFLICT')) await this.sync(withReason);
  }

  amend(reason: string): void {
    this.reason = reason;
    this.changed();
  }

  /** What is typed while it is under way stays in the queue, and keeps the amendment open. */
  async saveAmendment(): Promise<void> {
    await this.flush(true);
    if (this.state === 'conflict') throw new Error('Settle the conflicts first.');
    if (this.failure) throw this.failure;
    if (this.state === 'saved') this.reason = undefined;
    this.changed();
  }

  discard(): void {
    this.queue.remove(() => true);
    this.attempts = [];
    this.doc.forgetTyping();
    this.reason = this.failure = undefined;
    this.rebase(this.stored);
  }

  forgetStranded(): void {
    this.stranded = [];
    this.changed();
  }

  settle(chosen: QueuedEdit, keep: 'mine' | 'theirs'): void {
    const { edit, clash } = chosen;
    this.queue.settle(chosen, keep);
    if (keep === 'theirs' && edit.kind === 'SET' && clash?.kind !== 'row-removed')
      this.doc.forgetTyping(cellId(edit.rowId, edit.key));
    this.rebase(this.stored);
    this.schedule();
  }

  /** Takes a newer stored form, such as the answer to renaming or submitting. */
  adopt(form: StoredForm): void {
    if (this.running) void this.sync();
    else if (form.revision > this.stored.revision) this.rebase(form);
  }

  protected override changed(): void {
    this.keepWork();
    this.announced = this.standing;
    super.changed();
  }

  private stopWaitingForTyping(): void {
    if (this.queue.unfinished === undefined) return;
    clearTimeout(this.typingTimer);
    this.queue.unfinished = undefined;
    this.announce();
    this.schedule();
  }

  /** Most keystrokes change nothing around the form, and so must not draw all that again. */
  private followDocument(): void {
    this.keepWork();
    this.announce();
  }

  private announce(): void {
    if (this.standing === this.announced) return;
    this.announced = this.standing;
    super.changed();
  }

  private get standing(): string {
    return `${this.state} ${this.isKept}`;
  }

  private keepWork(): void {
    const { queue, doc, reason } = this;
    queue.rememberRows(doc.live);
    const work = {
      edits: queue.edits,
      attempts: this.attempts,
      rowsSeen: queue.rowsSeen,
      unreadable: doc.unreadable,
      reason,
      versionId: this.stored.version.id,
      stranded: this.stranded,
    };
    const isEmpty =
      work.stranded.length + work.edits.length + work.attempts.length + work.unreadable.length === 0;
    this.isKept = this.unsaved.keep(isEmpty ? undefined : work);
  }

  private takeOver(work: Required<Work>): void {
    this.stranded.push(...work.stranded);
    this.queue.edits = work.edits.concat(this.queue.edits);
    this.attempts.unshift(...work.attempts);
    Object.assign(this.queue.rowsSeen, work.rowsSeen);
    this.reason ??= work.reason;
    this.rebase(this.stored, work.unreadable);
    this.schedule();
  }

  private async exchange(withReason: boolean): Promise<void> {
    const ready = (): QueuedEdit[] =>
      (this.savesByItself || withReason) && !this.isUpgraded ? this.queue.ready : [];
    try {
      for (const attempt of [...this.attempts]) await this.save(attempt);
      if (this.isStale || (ready().length === 0 && (await hasMovedOn(this.stored)))) {
        this.rebase(await readForm(this.stored.id));
        this.isStale = false;
      }
      const batch = ready().filter(({ sent }) => !sent);
      if (batch.length > 0) {
        const attempt = attemptOf(
          this.stored,
          batch.map(({ edit }) => edit),
          this.savesByItself ? undefined : this.reason,
        );
        for (const queued of batch) queued.sent = attempt.idempotencyKey;
        this.attempts.push(attempt);
        this.changed();
        await this.save(attempt);
      }
      this.failure = undefined;
    } catch (error) {
      this.failure = error as Error;
    }
  }

  private async save(attempt: Attempt): Promise<void> {
    const isPart = ({ sent }: QueuedEdit): boolean => sent === attempt.idempotencyKey;
    const saved = await saveEdits(attempt).catch((error: unknown) => {
      if (!hasCode(error, ...REFUSALS)) throw error;
      return error;
    });
    this.attempts = this.attempts.filter((other) => other !== attempt);
    if (saved instanceof Error) {
      for (const queued of this.queue.edits.filter(isPart)) queued.sent = undefined;
      this.isStale = true;
      throw saved;
    }
    this.queue.remove(isPart);
    this.rebase(saved);
  }

  private rebase(form: StoredForm, unreadable: readonly Typed[] = []): void {
    this.isUpgraded ||= form.version.id !== this.stored.version.id;
    if (this.isUpgraded) return this.changed();
    this.stored = form;
    const live = this.storedValues();
    this.queue.replayOn(live);
    this.doc.replace(live, unreadable);
    this.changed();
  }

  private storedValues(): LiveForm {
    const { values, typedDigits } = this.stored;
    return new LiveForm(
      this.version,
      withTypedDigits(this.version.top, values as Cells, typedDigits as TypedDigits),
      newId,
    );
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.isOpen || this.isUpgraded) return;
    const isWaiting = this.attempts.length > 0 || (this.savesByItself && this.queue.ready.length > 0);
    // These mean that the form has changed under us, and reading it again will show how.
    const isOutdated = hasCode(this.failure, 'CONFLICT', 'INVALID_STATE');
    const delay = isOutdated ? 100 : this.failure ? RETRY_MS : isWaiting ? PAUSE_MS : LOOK_FOR_CHANGES_MS;
    if (!hasCode(this.failure, 'UNAUTHENTICATED')) this.timer = setTimeout(() => void this.sync(), delay);
  }
}
