import type { Failure } from '../../basics/failure';
import { add, divide, multiply, subtract } from '../arithmetic';
import type { Decimal } from '../decimal';
import { outOfDomain } from '../range';
import { decide } from '../rounding';
import { mean } from '../statistics';
import { brief, type Point, type Replicates, type Shape } from './shape';

/** `knots` are in rising order of `from`. */
function interpolate(knots: readonly Point[], from: keyof Point, at: Decimal): Decimal | Failure {
  const to = from === 'x' ? 'y' : 'x';
  let [low, high] = [0, knots.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (decide((knots[middle] as Point)[from], at) < 0) low = middle + 1;
    else high = middle;
  }
  const [before, after, next] = [knots[low - 1], knots[low], knots[low + 1]];
  if (next && decide(next[from], at) === 0)
    return outOfDomain(`The curve is flat at y = ${brief(at)}, so no one x can be read from it.`);
  if (after && decide(after[from], at) === 0) return after[to];
  if (!before || !after) {
    const ends = [knots[0], knots.at(-1)].map((knot) => brief((knot as Point)[from])).join(' to ');
    return outOfDomain(`${brief(at)} is beyond the points, whose ${from} runs from ${ends}.`);
  }
  const rise = multiply(subtract(at, before[from]), subtract(after[to], before[to]));
  return add(before[to], divide(rise, subtract(after[from], before[from])));
}

/** Straight lines through the mean at each x. */
export function joinPoints(levels: readonly Replicates[]): Shape {
  const knots = levels.map((level) => ({ x: level[0].x, y: mean(level.map(({ y }) => y)) }));
  const ways = knots.slice(1).map(({ y }, at) => decide(y, (knots[at] as Point).y));
  const way = ways.find((each) => each !== 0) ?? 1;
  const turn = knots[ways.indexOf(-way)];
  const byY = way > 0 ? knots : knots.toReversed();
  return {
    coefficients: new Map(),
    r2: null,
    meanSquare: null,
    predict: (x) => interpolate(knots, 'x', x),
    solve: (y) =>
      turn
        ? outOfDomain(
            `The curve has a turning point among the standards, at x = ${brief(turn.x)}, so one y can mean two xs.`,
          )
        : interpolate(byY, 'y', y),
  };
}
