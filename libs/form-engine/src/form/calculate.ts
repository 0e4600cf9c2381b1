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

/** Writes every formula's result into `values`, and gives an issue for each cell that failed. */
export function calculate(version: CompiledVersion, values: Cells, rejected?: RejectedCells): Issue[] {
  try {
    return new Calculation(version, rejected).run(values);
  } catch (thrown) {
    throw thrown instanceof TooManySteps ? limitExceeded(thrown.message) : thrown;
  }
}

class Calculation {
  private readonly steps = new StepCounter();
  private readonly issues = new IssueList();
  private readonly frames = new Map<FormLevel, RowFrame[]>();
  private textLength = 0;

  constructor(
    private readonly version: CompiledVersion,
    private readonly rejected: RejectedCells | undefined,
  ) {}

  run(values: Cells): Issue[] {
    this.load(this.version.top, new RowFrame(this.steps, undefined, 0, '', values));
    this.countKnownWork();
    for (const formula of this.version.formulas.values()) this.calculateColumn(formula);
    return this.issues.toArray();
  }

  private load(level: FormLevel, frame: RowFrame): RowFrame {
    const siblings = this.frames.get(level);
    if (siblings) siblings.push(frame);
    else this.frames.set(level, [frame]);

    const rejectedHere = this.rejected?.get(frame.stored);
    for (const field of level.inOrder) {
      const { columns, key } = field;
      let cell: Value | Frame[] = null;
      if (columns) {
        cell = rowsOf(frame.stored, field).map((row, position) =>
          this.load(columns, new RowFrame(this.steps, frame, position, key, row)),
        );
      } else if (!isFormula(field) && this.version.inputs.has(field)) {
        const value = cellOf(frame.stored, field);
        cell = typeof value === 'number' ? inRange(fromNumber(value)) : (value as Value);
      }
      // A value that could not be read is not empty: a sum without it would look right and be wrong.
      frame.cells.push(
        rejectedHere?.has(field)
          ? dependsOn(frame.pathTo(key), 'What was entered there is not valid.')
          : cell,
      );
    }
    return frame;
  }

  private frameCount(level: FormLevel, depth: number): number {
    if (level.parent && level.depth > depth) return this.frameCount(level.parent, depth);
    return this.frames.get(level)?.length ?? 0;
  }

  private countKnownWork(): void {
    let scanning = 0;
    for (const { field, runnable } of this.version.formulas.values()) {
      if (!runnable || !this.frames.has(field.level)) continue;
      runnable.work.steps.forEach((steps, depth) => {
        this.steps.spend(steps * this.frameCount(field.level, depth));
      });
      for (const { depth, column, stepsPerItem } of runnable.work.scans) {
        const items = this.frames.get((column.field as PlacedField).level)?.length ?? 0;
        scanning +=
          (stepsPerItem * items * this.frameCount(field.level, depth)) /
          this.frameCount(field.level, column.depth);
      }
    }
    this.steps.expect(scanning);
  }

  private calculateColumn({ field, runnable }: CompiledFormula): void {
    const { key, slot } = field;
    const broken = dependsOn(field.path, 'Its formula has a problem.');
    for (const frame of this.frames.get(field.level) ?? []) {
      const result = runnable ? runnable.evaluate(frame) : broken;
      if (result instanceof Failure) {
        frame.cells[slot] = runnable ? this.report(result, frame.pathTo(key)) : broken;
        frame.stored[key] = null;
        continue;
      }
      frame.cells[slot] = result;
      frame.stored[key] =
        result instanceof Decimal ? toStoredNumber(result) : (result as Exclude<Scalar, Decimal>);
      if (typeof result === 'string' && (this.textLength += result.length) > LIMITS.bytes)
        throw valuesTooLarge();
    }
  }

  /** Gives what the readers of the failed cell get, which names the first cause however long the chain. */
  private report(failure: Failure, path: string): Failure {
    this.issues.add({
      code: failure.code,
      severity: 'ERROR',
      message: failure.message,
      path,
      ...failure.span,
    });
    return failure.code === 'DEPENDS_ON_ERROR' ? failure : dependsOn(path, failure.message);
  }
}
