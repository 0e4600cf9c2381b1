import type { CurvePlot } from '@benchform/form-engine';
import { scaleLinear, scaleLog } from 'd3-scale';

export interface XAxis {
  readonly at: (x: number) => number;
  readonly shows: (x: number) => boolean;
  readonly isLog: boolean;
  readonly ticks: readonly number[];
  /** Evenly spaced on the plot, for drawing a curve between two xs. */
  readonly between: (from: number, to: number) => number[];
  readonly ends: readonly [number, number];
}

const SEGMENTS = 48;
/** The room that a logarithmic axis leaves for x = 0. */
const ZERO_GAP = 32;

export function extentOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** It stretches to the samples near the standards. One that is far off must not squeeze them into a corner. */
export function xAxisOf({ curve, points, samples }: CurvePlot, left: number, right: number): XAxis {
  const isLog = curve.model === '4pl';
  const standards = points.map(({ x }) => x).filter((x) => !isLog || x > 0);
  const [low, high] = extentOf(curve.model === 'origin' ? [0, ...standards] : standards);
  const [least, most] = isLog ? [low / 10, high * 10] : [low - (high - low) / 2, high + (high - low) / 2];
  const ends = extentOf([low, high, ...samples.map(({ x }) => x).filter((x) => x >= least && x <= most)]);
  const hasZero = isLog && [...points, ...samples].some(({ x }) => x === 0);
  const count = Math.max(3, Math.floor((right - left) / 80));
  const scale = isLog
    ? scaleLog(ends, [left + (hasZero ? ZERO_GAP : 0), right])
    : scaleLinear(ends, [left, right]).nice(count);
  return {
    ends,
    isLog,
    at: (x) => (hasZero && x === 0 ? left : scale(x)),
    shows: (x) => (hasZero && x === 0) || (x >= ends[0] && x <= ends[1]),
    ticks: isLog ? [...(hasZero ? [0] : []), ...logTicks(ends, count)] : scale.ticks(count),
    between: (from, to) => {
      const [start, stop] = [scale(from), scale(to)];
      const inner = Array.from(
        { length: SEGMENTS - 1 },
        (_, at) => start + ((stop - start) * (at + 1)) / SEGMENTS,
      );
      return [from, ...inner.map((place) => scale.invert(place)), to];
    },
  };
}

function logTicks([low, high]: [number, number], most: number): number[] {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, at) => first + at);
  const ticksAt = (digits: number[]): number[] =>
    powers
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((x) => x >= low && x <= high);
  const fine = [
    [1, 2, 5],
    [1, 3],
  ]
    .map(ticksAt)
    .find(({ length }) => length <= most + 1);
  if (fine) return fine.length > 1 ? fine : [low, high];
  const tens = ticksAt([1]);
  return tens.filter((_, at) => at % Math.ceil(tens.length / most) === 0);
}
