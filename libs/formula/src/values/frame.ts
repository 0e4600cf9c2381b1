import type { StepCounter } from '../basics/steps';
import type { Value } from './values';
import type { Reading } from './curve';

/** The values of one level while a form is calculated: the form's own, or one row's. */
export class Frame {
  /** Results that are the same for every row below this frame. */
  remembered: Map<unknown, unknown> | undefined;
  /** The row before it in its table. */
  above: Frame | undefined;
  /** What has been read from curves since this was last emptied. All the frames of a form share it. */
  readonly readings: Reading[];
  /** A kept result that came from beyond a curve's standards must warn each cell that takes it. */
  private keptBeyond: Map<unknown, Reading | undefined> | undefined;

  constructor(
    readonly steps: StepCounter,
    readonly parent: Frame | undefined,
    /** The row's place in its table, from 0. */
    readonly position: number,
    /** By slot. A table's slot holds the frames of its rows. A short entered number stays a double: reading it again costs less than keeping it. */
    readonly cells: (Value | number | Frame[])[],
  ) {
    this.readings = parent?.readings ?? [];
  }

  keep<Kept>(key: unknown, make: (frame: Frame) => Kept): Kept {
    let kept = (this.remembered ??= new Map<unknown, unknown>()).get(key) as Kept | undefined;
    const { readings } = this;
    if (kept === undefined) {
      const before = readings.length;
      this.remembered.set(key, (kept = make(this)));
      if (readings.length > before || this.keptBeyond)
        (this.keptBeyond ??= new Map()).set(
          key,
          readings.slice(before).find(({ isBeyond }) => isBeyond),
        );
    } else {
      const beyond = this.keptBeyond?.get(key);
      if (beyond) readings.push(beyond);
    }
    return kept;
  }

  out(levels: number): Frame {
    return levels === 0 ? this : (this.parent as Frame).out(levels - 1);
  }
}

export type Evaluator = (frame: Frame) => Value;
