import {
  Curve,
  Decimal,
  Failure,
  type Scalar,
  StepCounter,
  TooManySteps,
  toStoredNumber,
} from '@benchform/formula';
import { type Issue, IssueList } from '../basics/issues';
import { sameJson } from '../basics/json';
import { limitExceeded, LIMITS, valuesTooLarge } from '../basics/limits';
import type { CompiledExpression } from '../version/compile-expression';
import { itemsOf, type Stage } from '../version/schedule';
import type { CompiledCheck, ComputedField } from '../version/compile-formulas';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField } from '../layout/layout';
import { dependsOn, Frames, type RowFrame } from './frames';
import { QualifiedResult, reportedResult } from './reported-result';
import { cellOf, type Cells } from '../values/rows';
import type { CellSet } from '../values/survey-rows';
import { storedCurve } from '../values/stored-curve';
import { CurveReadings } from './curve-readings';

function isSame(a: unknown, b: unknown): boolean {
  return (
    a === b ||
    (a instanceof Decimal &&
      b instanceof Decimal &&
      a.exponent === b.exponent &&
      a.coefficient === b.coefficient)
  );
}

/** Decides what is hidden, writes every formula's result into `values` and runs the checks. It can then follow changes to single cells. */
export class Calculation {
  /** An issue for each cell whose formula or condition failed, by its path. */
  readonly failures = new Map<string, Issue>();
  /** The failed checks of each cell, by its path and then their index. After them comes a curve's warning. */
  readonly flags = new Map<string, (Issue | undefined)[]>();
  /** The cells whose condition is not true. They are not required, and not checked. */
  readonly hidden = new Map<Cells, Set<PlacedField>>();
  /** Those of `hidden` whose condition failed, each with its issue. Nobody knows whether they apply. */
  readonly undecided = new Map<Cells, Map<PlacedField, Issue>>();
  readonly frames: Frames;
  readonly readings: CurveReadings;
  /** How many digits more than usual a field's results are shown with, as far as that was asked since the last change. */
  readonly moreDigits = new Map<PlacedField, number>();
  private readonly steps = new StepCounter();
  private textLength = 0;

  constructor(
    readonly version: CompiledVersion,
    values: Cells,
    private readonly rejected?: CellSet,
  ) {
    this.frames = new Frames(version, values, this.steps, rejected);
    this.readings = new CurveReadings(version);
    this.withinLimits(() => {
      this.countKnownWork();
      this.walk(version.stages, this.frames.top, ({ field, condition, formula }, frames) => {
        if (condition) for (const frame of frames) this.decideVisibility(field, condition, frame);
        if (formula) this.calculateCells(field, formula, frames);
      });
      for (const check of version.checks) this.runCheck(check, this.frames.of(check.field.level));
    });
  }

  get issues(): Issue[] {
    const issues = new IssueList();
    for (const issue of this.failures.values()) issues.add(issue);
    for (const flags of this.flags.values()) for (const flag of flags) if (flag) issues.add(flag);
    return issues.toArray();
  }

  get failedConditions(): Issue[] {
    return [...this.undecided.values()].flatMap((fields) => [...fields.values()]);
  }

  isUndecided(cells: Cells, field: PlacedField): boolean {
    return this.undecided.size > 0 && this.undecided.get(cells)?.has(field) === true;
  }

  /** By its own condition, or that of a table around it. */
  isHidden(frame: RowFrame, field: PlacedField): boolean {
    if (this.hidden.size === 0) return false;
    const { parent, table, stored } = frame;
    return (
      this.hidden.get(stored)?.has(field) === true || (parent && table ? this.isHidden(parent, table) : false)
    );
  }

  /** Call it after one entered cell has changed, unless that is among the version's `switches`. Only what it reaches is calculated again. */
  update(cells: Cells, field: PlacedField): void {
    const frame = this.frames.of(field.level).find(({ stored }) => stored === cells);
    if (!frame || !this.version.inputs.has(field) || this.isHidden(frame, field)) return;
    frame.cells[field.slot] = this.frames.enteredValue(frame, field);
    this.frames.forget();
    this.moreDigits.clear();

    const changed = new Map<PlacedField, RowFrame[]>([[field, [frame]]]);
    const reachedBy = (
      { reads, readsAcrossRows }: CompiledExpression,
      level: FormLevel,
    ): readonly RowFrame[] => {
      const causes = [...reads.keys()].filter((read) => changed.has(read));
      if (causes.some((read) => readsAcrossRows.has(read))) return this.frames.of(level);
      return [...new Set(causes.flatMap((read) => changed.get(read) ?? []))];
    };
    this.withinLimits(() => {
      const recalculate = ({ field: own, formula }: ComputedField, frames: readonly RowFrame[]): void => {
        for (const moved of formula ? this.calculateCells(own, formula, frames) : [])
          if (!changed.get(own)?.push(moved)) changed.set(own, [moved]);
      };
      const reached = ({ field: own, formula }: ComputedField): readonly RowFrame[] =>
        formula ? reachedBy(formula, own.level) : [];
      for (const stage of this.version.stages) {
        if (!('stages' in stage)) recalculate(stage, reached(stage));
        else if (itemsOf([stage]).some((each) => reached(each).length > 0))
          this.walk([stage], this.frames.top, recalculate);
      }
      for (const check of this.version.checks) this.runCheck(check, reachedBy(check, check.field.level));
    });
  }

  withinLimits<Result>(work: () => Result): Result {
    this.steps.reset();
    this.textLength = 0;
    this.frames.top.readings.length = 0;
    try {
      return work();
    } catch (thrown) {
      throw thrown instanceof TooManySteps ? limitExceeded(thrown.message) : thrown;
    }
  }

  private walk(
    stages: readonly Stage<ComputedField>[],
    owner: RowFrame,
    visit: (computed: ComputedField, frames: readonly RowFrame[]) => void,
  ): void {
    for (const stage of stages) {
      if ('stages' in stage)
        for (const row of this.frames.within(owner, stage.rows)) this.walk(stage.stages, row, visit);
      else visit(stage, this.frames.within(owner, stage.field.level));
    }
  }

  private countKnownWork(): void {
    const { frames, version } = this;
    let scanning = 0;
    const count = ({ level }: PlacedField, expression: CompiledExpression | undefined): void => {
      if (!expression?.runnable || !frames.byLevel.has(level)) return;
      const { steps, scans } = expression.runnable.work;
      steps.forEach((each, depth) => this.steps.spend(each * frames.countAt(level, depth)));
      for (const { depth, column, stepsPerItem } of scans) {
        const items = frames.of((column.field as PlacedField).level).length;
        scanning +=
          (stepsPerItem * items * frames.countAt(level, depth)) / frames.countAt(level, column.depth);
      }
    };
    for (const { field, condition, formula } of version.computed.values()) {
      count(field, condition);
      count(field, formula);
    }
    for (const check of version.checks) count(check.field, check);
    this.steps.expect(scanning);
  }

  /** A draft's faulty condition hides nothing, so that the rest can be tried. */
  private decideVisibility(field: PlacedField, { runnable }: CompiledExpression, frame: RowFrame): void {
    const holds = !runnable || this.isHidden(frame, field) || runnable.evaluate(frame);
    if (holds === true) return;
    this.hidden.set(frame.stored, (this.hidden.get(frame.stored) ?? new Set<PlacedField>()).add(field));
    frame.cells[field.slot] = field.empty === null ? null : [];
    if (holds instanceof Failure) this.leaveUndecided(field, frame, holds);
  }

  private leaveUndecided(field: PlacedField, frame: RowFrame, cause: Failure): void {
    const { stored } = frame;
    const path = frame.pathTo(field.key);
    const message = `Whether this applies cannot be calculated. ${cause.message}`;
    const issue: Issue = { code: cause.code, severity: 'ERROR', message, path };
    this.failures.set(path, issue);
    // Release 0.1.0 took it to be hidden.
    if (this.version.release) return;
    this.undecided.set(
      stored,
      (this.undecided.get(stored) ?? new Map<PlacedField, Issue>()).set(field, issue),
    );
    // An empty cell is empty either way. A sum without a value that may apply would look right and be wrong.
    const isEmpty =
      !isFormula(field) &&
      sameJson(cellOf(stored, field), field.empty) &&
      !this.rejected?.get(stored)?.has(field);
    if (isEmpty || !this.version.inputs.has(field)) return;
    frame.cells[field.slot] =
      cause.code === 'DEPENDS_ON_ERROR'
        ? cause
        : new Failure('DEPENDS_ON_ERROR', `It depends on ${path}, which may not apply. ${cause.message}`);
  }

  /** Gives the frames whose result is not what it was. */
  private calculateCells(
    field: PlacedField,
    { runnable, readsCurve }: CompiledExpression,
    frames: readonly RowFrame[],
  ): RowFrame[] {
    const { key, slot } = field;
    const broken = dependsOn(field.path, 'Its formula has a problem.');
    return frames.filter((frame) => {
      if (this.isUndecided(frame.stored, field)) {
        frame.stored[key] = null;
        return false;
      }
      const before = frame.cells[slot];
      if (readsCurve) frame.readings.length = 0;
      const result = this.isHidden(frame, field)
        ? null
        : runnable
          ? reportedResult(runnable.evaluate(frame), field, runnable.term, frame)
          : broken;
      if (readsCurve) {
        const hasResult = result instanceof Failure ? result instanceof QualifiedResult : result !== null;
        this.setFlag(
          frame.pathTo(key),
          field.definition.checks?.length ?? 0,
          this.readings.note(field, frame, hasResult),
        );
      }
      if (result instanceof QualifiedResult) {
        this.failures.delete(frame.pathTo(key));
        frame.cells[slot] = result;
        frame.stored[key] = result.stored;
        return true;
      }
      if (result instanceof Failure) {
        frame.cells[slot] = runnable ? this.report(result, frame.pathTo(key)) : broken;
        frame.stored[key] = null;
        return true;
      }
      if (before instanceof Failure) this.failures.delete(frame.pathTo(key));
      frame.cells[slot] = result;
      frame.stored[key] =
        result instanceof Decimal
          ? toStoredNumber(result)
          : result instanceof Curve
            ? storedCurve(result)
            : (result as Exclude<Scalar, Decimal | Curve>);
      if (typeof result === 'string' && (this.textLength += result.length) > LIMITS.bytes)
        throw valuesTooLarge();
      return !isSame(before, result);
    });
  }

  private runCheck({ field, check, index, runnable }: CompiledCheck, frames: readonly RowFrame[]): void {
    for (const frame of runnable ? frames : []) {
      const holds = this.isHidden(frame, field) ? null : runnable?.evaluate(frame);
      const hasFailed = holds === false || holds instanceof Failure;
      if (!hasFailed && this.flags.size === 0) continue;
      const path = frame.pathTo(field.key);
      const message =
        holds instanceof Failure
          ? `The check "${check.message}" could not be made. ${holds.message}`
          : check.message;
      if (hasFailed && (this.textLength += message.length) > LIMITS.bytes) throw valuesTooLarge();
      this.setFlag(
        path,
        index,
        hasFailed ? { code: 'CHECK_FAILED', severity: check.severity, message, path } : undefined,
      );
    }
  }

  private setFlag(path: string, index: number, flag: Issue | undefined): void {
    const flags = this.flags.get(path) ?? [];
    flags[index] = flag;
    if (flags.some(Boolean)) this.flags.set(path, flags);
    else this.flags.delete(path);
  }

  /** Gives what the readers of the failed cell get, which names the first cause however long the chain. */
  private report(failure: Failure, path: string): Failure {
    this.failures.set(path, {
      code: failure.code,
      severity: 'ERROR',
      message: failure.message,
      path,
      ...failure.span,
    });
    return failure.code === 'DEPENDS_ON_ERROR' ? failure : dependsOn(path, failure.message);
  }
}
