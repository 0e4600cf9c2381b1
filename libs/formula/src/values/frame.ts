import type { StepCounter } from '../basics/steps';
import type { Value } from './values';

/** The values of one level while a form is calculated: the form's own, or one row's. */
export class Frame {
  /** Results that are the same for every row below this frame. */
  remembered: Map<unknown, unknown> | undefined;
  /** The row before it in its table. */
  above: Frame | undefined;

  constructor(
    readonly steps: StepCounter,
    readonly parent: Frame | undefined,
    /** The row's place in its table, from 0. */
    readonly position: number,
    /** By slot. A table's slot holds the frames of its rows. A short entered number stays a double: reading it again costs less than keeping it. */
    readonly cells: (Value | number | Frame[])[],
  ) {}

  keep<Kept>(key: unknown, make: (frame: Frame) => Kept): Kept {
    let kept = (this.remembered ??= new Map<unknown, unknown>()).get(key) as Kept | undefined;
    if (kept === undefined) this.remembered.set(key, (kept = make(this)));
    return kept;
  }

  out(levels: number): Frame {
    return levels === 0 ? this : (this.parent as Frame).out(levels - 1);
  }
}

export type Evaluator = (frame: Frame) => Value;
