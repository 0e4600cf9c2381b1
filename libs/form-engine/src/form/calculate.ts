import {
  Decimal,
  Failure,
  Frame,
  fromNumber,
  inRange,
  type Scalar,
  StepCounter,
  TooManySteps,
  toStoredNumber,
  type Value,
} from '@benchform/formula';
import { cellPath, type Issue, IssueList } from '../issues';
import { limitExceeded, LIMITS, valuesTooLarge } from '../limits';
import type { CompiledFormula } from '../version/compile-formulas';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField } from '../version/layout';
import { type Cells, cellOf, rowsOf } from './rows';
import type { RejectedCells } from './survey-rows';

class RowFrame extends Frame {
  constructor(
    steps: StepCounter,
    parent: RowFrame | undefined,
    position: number,
    readonly tableKey: string,
    readonly stored: Cells,
  ) {
    super(steps, parent, position);
  }

  pathTo(key: string): string {
    if (!this.parent) return key;
    return cellPath(`${(this.parent as RowFrame).pathTo(this.tableKey)}[${this.position}]`, key);
  }
}

function dependsOn(path: string, reason: string): Failure {
  return new Failure('DEPENDS_ON_ERROR', `It depends on ${path}, which has no value. ${reason}`);
}

function isSame(a: unknown, b: unknown): boolean {
  return (
    a === b ||
    (a instanceof Decimal &&
      b instanceof Decimal &&
      a.exponent === b.exponent &&
      a.coefficient === b.coefficient)
  );
}

/** Writes every formula's result into `values`, and can then follow changes to single cells. */
export class Calculation {
  /** An issue for each formula cell that failed, by its path. */
  readonly failures = new Map<string, Issue>();
  private readonly steps = new StepCounter();
  private readonly frames = new Map<FormLevel, RowFrame[]>();
  private textLength = 0;

  constructor(
    private readonly version: CompiledVersion,
    values: Cells,
    private readonly rejected?: RejectedCells,
  ) {
    this.withinLimits(() => {
      this.load(version.top, new RowFrame(this.steps, undefined, 0, '', values));
      this.countKnownWork();
      for (const formula of version.formulas.values())
        this.calculateCells(formula, this.framesOf(formula.field.level));
    });
  }

  get issues(): Issue[] {
    const issues = new IssueList();
    for (const issue of this.failures.values()) issues.add(issue);
    return issues.toArray();
  }

  /** Call it after one entered cell has changed. Only the results that it reaches are calculated again. */
  update(cells: Cells, field: PlacedField): void {
    const frame = this.framesOf(field.level).find(({ stored }) => stored === cells);
    if (!frame || !this.version.inputs.has(field)) return;
    frame.cells[field.slot] = this.enteredValue(frame, field);
    for (const [level, frames] of this.frames) {
      if (level.tables.length > 0) for (const outer of frames) outer.remembered = undefined;
    }

    const changed = new Map<PlacedField, readonly RowFrame[]>([[field, [frame]]]);
    this.withinLimits(() => {
      for (const formula of this.version.formulas.values()) {
        const causes = [...formula.reads.keys()].filter((read) => changed.has(read));
        const reached = causes.some((read) => formula.readsAcrossRows.has(read))
          ? this.framesOf(formula.field.level)
          : [...new Set(causes.flatMap((read) => changed.get(read) ?? []))];
        const moved = this.calculateCells(formula, reached);
        if (moved.length > 0) changed.set(formula.field, moved);
      }
    });
  }

  private withinLimits(work: () => void): void {
    this.steps.reset();
    this.textLength = 0;
    try {
      work();
    } catch (thrown) {
      throw thrown instanceof TooManySteps ? limitExceeded(thrown.message) : thrown;
    }
  }

  private framesOf(level: FormLevel): readonly RowFrame[] {
    return this.frames.get(level) ?? [];
  }

  private load(level: FormLevel, frame: RowFrame): RowFrame {
    if (!this.frames.get(level)?.push(frame)) this.frames.set(level, [frame]);
    for (const field of level.inOrder) {
      const { columns, key } = field;
      if (columns && !this.rejected?.get(frame.stored)?.has(field)) {
        const rows = rowsOf(frame.stored, field);
        frame.cells.push(
          rows.map((row, position) =>
            this.load(columns, new RowFrame(this.steps, frame, position, key, row)),
          ),
        );
      } else {
        frame.cells.push(
          !isFormula(field) && this.version.inputs.has(field) ? this.enteredValue(frame, field) : null,
        );
      }
    }
    return frame;
  }

  private enteredValue(frame: RowFrame, field: PlacedField): Value {
    // A value that could not be read is not empty: a sum without it would look right and be wrong.
    if (this.rejected?.get(frame.stored)?.has(field))
      return dependsOn(frame.pathTo(field.key), 'What was entered there is not valid.');
    const value = cellOf(frame.stored, field);
    return typeof value === 'number' ? inRange(fromNumber(value)) : (value as Value);
  }

  private frameCount(level: FormLevel, depth: number): number {
    return level.parent && level.depth > depth
      ? this.frameCount(level.parent, depth)
      : this.framesOf(level).length;
  }

  private countKnownWork(): void {
    let scanning = 0;
    for (const { field, runnable } of this.version.formulas.values()) {
      if (!runnable || !this.frames.has(field.level)) continue;
      runnable.work.steps.forEach((steps, depth) => {
        this.steps.spend(steps * this.frameCount(field.level, depth));
      });
      for (const { depth, column, stepsPerItem } of runnable.work.scans) {
        const items = this.framesOf((column.field as PlacedField).level).length;
        scanning +=
          (stepsPerItem * items * this.frameCount(field.level, depth)) /
          this.frameCount(field.level, column.depth);
      }
    }
    this.steps.expect(scanning);
  }

  /** Gives the frames whose result is not what it was. */
  private calculateCells({ field, runnable }: CompiledFormula, frames: readonly RowFrame[]): RowFrame[] {
    const { key, slot } = field;
    const broken = dependsOn(field.path, 'Its formula has a problem.');
    return frames.filter((frame) => {
      const before = frame.cells[slot];
      const result = runnable ? runnable.evaluate(frame) : broken;
      if (result instanceof Failure) {
        frame.cells[slot] = runnable ? this.report(result, frame.pathTo(key)) : broken;
        frame.stored[key] = null;
        return true;
      }
      if (before instanceof Failure) this.failures.delete(frame.pathTo(key));
      frame.cells[slot] = result;
      frame.stored[key] =
        result instanceof Decimal ? toStoredNumber(result) : (result as Exclude<Scalar, Decimal>);
      if (typeof result === 'string' && (this.textLength += result.length) > LIMITS.bytes)
        throw valuesTooLarge();
      return !isSame(before, result);
    });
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
