import { Failure } from '../basics/failure';
import { isByRow } from '../check/by-row';
import { partsOf, type Term } from '../check/terms';
import type { Evaluator, Frame } from '../values/frame';
import type { List, Scalar, Value } from '../values/values';
import { valueAt } from './fields';
import { compileOperation, type Operation } from './operation';
import { stepsPerRow } from './work';

/** Is told the value of each part, as that is calculated, with the frame that it was read in. */
export type Watch = (term: Term, value: Value, frame: Frame, isOneRow?: boolean) => void;

export type OverRows = (frame: Frame, rows: readonly Frame[]) => List | Failure;

/** Calculates expressions over columns a row at a time, so that `if`, `and` and `or` stop early in each row. */
export class RowLoop {
  private row: Frame | undefined;
  private readonly compiled = new Map<Term, Evaluator>();
  private readonly known = new Map<Term, Value>();

  constructor(
    private readonly compileWhole: (term: Term) => Evaluator,
    private readonly watch: Watch | undefined,
  ) {}

  /** Call it before each calculation for another frame. */
  begin(): void {
    this.known.clear();
  }

  /** What is the same in every row is calculated when the first row needs it. */
  once(term: Term): Evaluator {
    const evaluate = this.compiled.get(term) ?? this.compileWhole(term);
    this.compiled.set(term, evaluate);
    return (frame) => {
      let value = this.known.get(term);
      if (value === undefined) this.known.set(term, (value = evaluate(frame)));
      return value;
    };
  }

  /** One failed row fails them all: a result over the rows that happened to work would be wrong. */
  overRows(term: Term): OverRows {
    const [evaluate, steps] = [this.inRow(term), stepsPerRow(term)];
    return (frame, rows) => {
      frame.steps.spend(rows.length * steps);
      const values: Scalar[] = [];
      for (const row of rows) {
        const value = evaluate(frame, row);
        if (value instanceof Failure) return naming(row, value);
        values.push(value as Scalar);
      }
      return values;
    };
  }

  inRow(term: Term, isWatched = true): (frame: Frame, row: Frame) => Value {
    const evaluate = this.compileByRow(term, isWatched ? this.watch : undefined);
    return (frame, row) => {
      this.row = row;
      return evaluate(frame);
    };
  }

  private compileByRow(term: Term, watch: Watch | undefined): Evaluator {
    const part = (each: Term, index: number): Evaluator =>
      isByRow(term, index) ? this.compileByRow(each, watch) : this.once(each);
    const evaluate: Evaluator =
      term.kind === 'field'
        ? () => valueAt(this.row as Frame, term.field.slot)
        : compileOperation(term as Operation, partsOf(term).map(part));
    if (!watch) return evaluate;
    return (frame) => {
      const value = evaluate(frame);
      watch(term, value, this.row as Frame, true);
      return value;
    };
  }
}

/** A failure that comes from a cell names that cell already. */
function naming({ position }: Frame, failure: Failure): Failure {
  const { code, message, span } = failure;
  const isNamed = code === 'DEPENDS_ON_ERROR' || code === 'QUALIFIED_VALUE';
  return new Failure(code, isNamed ? message : `${message} That is in row ${position + 1}.`, span);
}
