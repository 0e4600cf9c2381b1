import {
  type Cells,
  type Change,
  type CompiledVersion,
  differingResults,
  flagOf,
  type Issue,
  quote,
  Replay,
  sameJson,
  withoutDigits,
} from '@benchform/form-engine';
import { releaseOf } from '../../forms/history/earlier-calculation';
import { PROPERTY_CHANGED_BY } from '../../forms/history/form-at-revision';
import { contentHashOf, hashOf, signatureHashOf } from '../../forms/signatures/hashes';
import { messageOf } from '../../platform/startup-error';
import { correctedResults, correctedUpgrade, wronglyCleared } from './corrections';
import type { Digest } from './digest';
import type { StoredEntry, StoredForm } from './records';
import { namedProblems } from './signed-names';
import type { FindVersion, KnownVersion } from './versions';

const IDS = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

const cell = (path: string): string => (path ? `\`${path}\`` : 'A value');

/** Call `begin`, then `step` with each of the form's entries, newest first, and then `end`. */
export class FormCheck {
  readonly problems: string[] = [];
  /** What is as an earlier release stored it, and wrong. */
  readonly corrections: string[] = [];
  /** The form as it was at the revision that comes next. */
  private readonly past: Pick<StoredForm, 'name' | 'status' | 'archived' | 'versionId' | 'revision'>;
  /** Absent once values and history have parted, since all before that would differ too. */
  private replay: Replay | undefined;
  /** Whether any value has changed since the revision that comes next. */
  private hasChangedSince = false;

  constructor(
    private readonly form: StoredForm,
    private readonly findVersion: FindVersion,
    private readonly digests: readonly Digest[],
  ) {
    this.past = { ...form };
  }

  async begin(): Promise<void> {
    const { form } = this;
    for (const { revision, signedAt, hash } of form.signatures) {
      for (const digest of this.digests) digest.add(new Date(signedAt), hash);
      if (revision < 1 || revision > form.revision)
        this.problems.push(`Revision ${revision} is signed, and the form has none such.`);
    }
    await this.guarded(async () => {
      const version = await this.findVersion(form.versionId);
      const { compiled } = version;
      this.replay = new Replay(compiled, form.values);
      const then = this.calculatorOf(version, form.revision);
      const { values, issues } = this.replay.recalculated(then);
      const [wrong] = differingResults(compiled.top, form.values, values);
      if (wrong)
        this.problems.push(
          `${cell(wrong.path)} holds ${quote(wrong.stored)}, and its formula gives ${quote(wrong.corrected)}.`,
        );
      else this.noteCorrections(undefined, version, then);
      // Not their messages, which a later release may word better.
      const listed = (all: readonly Issue[]): string[] =>
        all.map(({ code, severity, path }) => [code, severity, path].join()).sort();
      if (flagOf(issues) !== form.flag || !sameJson(listed(issues), listed(form.issues)))
        this.problems.push('Its issues or its flag are not what its values give.');
    });
  }

  async step(entry: StoredEntry): Promise<void> {
    const { formId, revision, at, actorId, reason, previous } = entry;
    const hash = hashOf(previous, formId, revision, at.getTime(), actorId, reason, entry.changes);
    if (revision !== this.past.revision) this.missing(revision);
    if (hash !== entry.hash) this.problems.push(`The hash chain breaks at revision ${revision}.`);
    if (
      revision === 1 &&
      (actorId !== this.form.createdById || at.getTime() !== this.form.createdAt.getTime())
    )
      this.problems.push('Who started it, or when, is not what its history says.');
    await this.guarded(async () => {
      const version = await this.findVersion(this.past.versionId);
      const { files } = this.form;
      const named = files ? (entry.changes.match(IDS) ?? []).flatMap((id) => files[id] ?? []) : [];
      for (const digest of this.digests) digest.add(at, hash, version.hash, JSON.stringify(named));
      this.checkSignatures(entry, version);
      const changes = JSON.parse(entry.changes) as Change[];
      if (changes.length !== entry.changeCount || (changes[0]?.kind ?? null) !== entry.kind)
        this.problems.push(`The entry of revision ${revision} is not what its changes give.`);
      await this.undo(revision, changes, version);
    });
    Object.assign(this.past, { revision: revision - 1 });
  }

  end(): void {
    const { revision, status, archived } = this.past;
    if (revision !== 0) this.missing(0);
    else if (status !== 'DRAFT' || archived) this.problems.push('Its status is not in its history.');
    const left = this.replay?.leftOver();
    if (left !== undefined) this.problems.push(`${cell(left)} is not in its history.`);
  }

  private calculatorOf({ by }: KnownVersion, revision: number): CompiledVersion {
    return by(releaseOf(this.form.earlier, revision));
  }

  private noteCorrections(
    signed: number | undefined,
    { compiled }: KnownVersion,
    then: CompiledVersion,
  ): void {
    if (this.replay && then !== compiled)
      this.corrections.push(...correctedResults(this.replay, compiled, then, signed));
  }

  private missing(next: number): void {
    const { revision } = this.past;
    this.problems.push(
      next < revision
        ? `History lacks revision ${revision}.`
        : `History has revision ${next}, and the form is at ${revision}.`,
    );
    this.replay = undefined;
  }

  private checkSignatures({ revision, hash }: StoredEntry, version: KnownVersion): void {
    const signatures = this.form.signatures.filter((signature) => signature.revision === revision);
    if (signatures.length === 0) return;
    const [{ compiled }, then] = [version, this.calculatorOf(version, revision)];
    const values = this.replay?.recalculated(then).values;
    // Those of the form as it stands are listed already.
    if (this.hasChangedSince) this.noteCorrections(revision, version, then);
    const contentHash = values && contentHashOf(compiled.fields, withoutDigits(compiled.top, values));
    for (const signature of signatures) {
      this.problems.push(...namedProblems(signature, compiled, values));
      const state = { previous: signature.previous, entryHash: hash, formName: this.past.name };
      const isIntact =
        signatureHashOf(state, { ...signature, signedAt: new Date(signature.signedAt) }) === signature.hash;
      if (!isIntact || (contentHash && contentHash !== signature.contentHash))
        this.problems.push(
          `The signature of ${quote(signature.signerName)} on revision ${revision} does not match ${isIntact ? 'the fields and values' : 'the record'}.`,
        );
    }
  }

  private async undo(revision: number, changes: readonly Change[], version: KnownVersion): Promise<void> {
    const differs = (what: string): number =>
      this.problems.push(`${what} is not what revision ${revision} left.`);
    for (const { kind, oldValue, newValue } of changes) {
      const property = PROPERTY_CHANGED_BY[kind];
      if (property && this.past[property] !== newValue)
        differs(property === 'name' ? 'Its name' : 'Its status');
      if (property) Object.assign(this.past, { [property]: oldValue });
    }
    this.hasChangedSince ||= changes.some(({ fieldId }) => fieldId !== undefined);
    const [first] = changes;
    const then = this.calculatorOf(version, revision);
    const after =
      then === version.compiled ? undefined : (): Cells | undefined => this.replay?.recalculated(then).values;
    let wrong: string | undefined;
    if (first?.kind === 'VERSION') {
      const upgrade = this.form.upgrades.find((each) => each.revision === revision);
      if (!upgrade) throw new Error(`what it held before revision ${revision} is gone`);
      const from = await this.findVersion(upgrade.fromVersionId);
      if (first.newValue !== version.number || first.oldValue !== from.number) differs('Its version');
      Object.assign(this.past, { versionId: upgrade.fromVersionId });
      const upgraded = after?.();
      wrong = this.replay?.undoUpgrade(changes, from.compiled, upgrade.values, then);
      if (upgraded && wrong === undefined)
        this.corrections.push(
          ...correctedUpgrade(revision, [from.compiled, upgrade.values], [version.compiled, upgraded]),
        );
    } else {
      const submitted = first?.kind === 'STATUS' && changes.length > 1 ? after?.() : undefined;
      if (submitted) this.corrections.push(...wronglyCleared(revision, changes, version.compiled, submitted));
      wrong = this.replay?.undo(changes);
    }
    if (wrong === undefined) return;
    differs(cell(wrong));
    this.replay = undefined;
  }

  /** What was edited by hand can have any shape. */
  private async guarded(check: () => Promise<void>): Promise<void> {
    try {
      await check();
    } catch (error) {
      const problem = `It cannot be read: ${messageOf(error)}.`;
      if (!this.problems.includes(problem)) this.problems.push(problem);
      this.replay = undefined;
    }
  }
}
