import { sameJson } from '@benchform/form-engine';
import { interruptionOf, type SaveState } from '../../bench/autosave/save-state';
import { UnsavedWork } from '../../bench/autosave/unsaved-work';
import { hasCode } from '../../platform/api/request';
import { Observable } from '../../platform/observable';
import { onSignedIn } from '../../platform/session/session';
import { keepBoth } from './keep-both';
import type { Notebook, Page } from './notebooks';

const PAUSE_MS = 1_000;
const RETRY_MS = 4_000;

interface Unsaved {
  readonly content: unknown;
  readonly baseRevision: number;
  /** The content at that revision. Absent in work that an earlier release kept. */
  readonly base?: unknown;
  /** A save whose answer has not come. Sending it again is harmless, and tells whether it was stored. */
  readonly inDoubt?: unknown;
}

/** Saves a note's content as it is written. Text is not merged: when two people have written, the later one chooses. */
export class NoteDraft extends Observable {
  /** What the editor is to show. It changes only when that is not what the user has just typed. */
  shown: { readonly content: unknown };
  theirs: Page | undefined;
  failure: Error | undefined;
  isKept = true;
  private stored: Pick<Page, 'content' | 'revision'>;
  private unsaved: Unsaved | undefined;
  private readonly store: UnsavedWork<Unsaved>;
  private running: Promise<void> | undefined;
  private timer: number | undefined;
  private isOpen = false;

  constructor(
    private readonly notebook: Notebook,
    private readonly page: Page,
    userId: string,
  ) {
    super();
    this.stored = this.shown = page;
    this.store = new UnsavedWork(userId, page.id);
  }

  get state(): SaveState {
    if (!this.unsaved) return 'saved';
    if (this.theirs) return 'conflict';
    return interruptionOf(this.failure) ?? (this.failure ? 'refused' : 'saving');
  }

  open(): () => void {
    const closed = new AbortController();
    const { signal } = closed;
    // One at a time: what a second closed tab left comes up on the next visit.
    void this.store.adopt(signal, 1).then(([left]) => {
      if (!left || this.unsaved) return;
      this.unsaved = left;
      this.shown = { content: left.content };
      this.changed();
      void this.save();
    });
    addEventListener('online', () => void this.save(), { signal });
    onSignedIn(() => void this.save(), signal);
    addEventListener('beforeunload', (event) => this.isKept || event.preventDefault(), { signal });
    this.isOpen = true;
    return () => {
      closed.abort();
      this.isOpen = false;
      void this.save();
    };
  }

  write(content: unknown): void {
    const start = this.unsaved ?? { baseRevision: this.stored.revision, base: this.stored.content };
    this.unsaved = { ...start, content };
    this.changed();
    this.saveIn(PAUSE_MS);
  }

  /** Takes the page as it was read again, unless there is writing that has yet to meet it. */
  follow(page: Page): void {
    if (this.unsaved || page.revision <= this.stored.revision) return;
    if (!sameJson(page.content, this.stored.content)) this.shown = { content: page.content };
    this.stored = page;
    this.changed();
  }

  settle(keep: 'mine' | 'theirs' | 'both'): void {
    const { theirs, unsaved } = this;
    if (!theirs || !unsaved) return;
    const both = keepBoth(unsaved.base, theirs.content, unsaved.content);
    const content = { mine: unsaved.content, theirs: theirs.content, both }[keep];
    this.stored = theirs;
    this.shown = { content };
    this.theirs = this.failure = this.unsaved = undefined;
    if (keep === 'theirs') this.changed();
    else this.write(content);
  }

  async save(): Promise<void> {
    while (this.running) await this.running;
    clearTimeout(this.timer);
    if (!this.unsaved || this.theirs) return;
    this.running = this.send(this.unsaved).finally(() => {
      this.running = undefined;
      this.changed();
      if (this.state !== 'signed-out') this.saveIn(this.failure ? RETRY_MS : PAUSE_MS);
    });
    return this.running;
  }

  protected override changed(): void {
    this.isKept = this.store.keep(this.unsaved);
    super.changed();
  }

  private async send({ content, baseRevision, inDoubt }: Unsaved): Promise<void> {
    const { id } = this.page;
    const amend = (part: Partial<Unsaved>): unknown => (this.unsaved &&= { ...this.unsaved, ...part });
    try {
      if (inDoubt === undefined) amend({ inDoubt: content });
      this.changed();
      // The doubtful save goes first, so that there is never more than one.
      const sent = inDoubt ?? content;
      const { revision } = await this.notebook.update(id, { content: sent, baseRevision });
      this.stored = { content: sent, revision };
      this.failure = undefined;
      amend({ baseRevision: revision, base: sent, inDoubt: undefined });
      if (sameJson(this.unsaved?.content, sent)) this.unsaved = undefined;
    } catch (error) {
      this.failure = error as Error;
      if (!interruptionOf(error)) amend({ inDoubt: undefined });
      const latest = hasCode(error, 'CONFLICT') ? await this.notebook.read(id).catch(() => null) : null;
      if (!latest) return;
      this.failure = undefined;
      // A new title raises the revision too, and is no reason to ask.
      if (baseRevision === this.stored.revision && sameJson(latest.content, this.stored.content)) {
        this.stored = latest;
        amend({ baseRevision: latest.revision });
      } else this.theirs = latest;
    }
  }

  private saveIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.isOpen) this.timer = setTimeout(() => void this.save(), delay);
  }
}
