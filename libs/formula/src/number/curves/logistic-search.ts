// Least squares for y = a + (d − a)·g, where g = 1 / (1 + e^−z) and z = slope·u + shift. For any slope and shift the
// best a and d are those of a straight line, so only these two are searched: on a grid, and then by Newton's method.
import type { StepCounter } from '../../basics/steps';
import { exp } from './doubles';

export interface Observation {
  /** The logarithm of x, moved and scaled to run from −1 to 1. Undefined for x = 0. */
  readonly u: number | undefined;
  /** From 0 to 1. */
  readonly y: number;
  readonly weight: number;
}

export interface Trial {
  readonly slope: number;
  readonly shift: number;
  readonly a: number;
  readonly d: number;
  readonly squares: number;
  /** For each observation: g, g less its mean, and the derivative of g. */
  readonly rows: readonly { g: number; centred: number; bend: number; residual: number }[];
  readonly height: number;
  readonly spread: number;
}

/** Where there is no best curve, ever better ones tend to a jump, or to one whose plateau is infinitely far off. */
export type Outcome = 'converged' | 'jump' | 'no plateau';

/** How the fit responds to slope or to shift. */
interface Direction {
  /** The derivative of z, for each observation. */
  readonly factors: readonly number[];
  /** How much of the curve's change a new height would give too, and what is left of it. */
  readonly share: number;
  readonly own: readonly number[];
  /** Half the rate at which the sum of squares falls, and that over the height. */
  readonly pull: number;
  readonly lift: number;
}

const SLOPES = [0.4, 0.8, 1.5, 2.5, 4, 6.5, 10, 16, 26, 42, 70];
const MIDDLES = [-3, -2, -1.5, ...Array.from({ length: 25 }, (_, at) => (at - 12) / 10), 1.5, 2, 3];
const MOST_STARTS = 5;
const MOST_ITERATIONS = 200;
/** Newton's method squares the error, so after a step this small only rounding error is left. */
const LAST_STEP = 1e-8;
const LEAST_BEND = 1e-7;
const LEAST_SLOPE = 1e-2;

function attempt(data: readonly Observation[], slope: number, shift: number): Trial {
  // Near its upper plateau g is all but 1, and g − 1 keeps the digits that it would lose.
  const base = shift > 0 ? 1 : 0;
  let [weights, meanG, meanY] = [0, 0, 0];
  const rows = data.map(({ u, y, weight }) => {
    const odds = u === undefined ? 0 : exp(slope * u + shift);
    const [g, rest] = [odds / (1 + odds), 1 / (1 + odds)];
    const centred = base ? -rest : g;
    weights += weight;
    meanG += weight * centred;
    meanY += weight * y;
    return { g, centred, bend: g * rest, residual: y };
  });
  meanG /= weights;
  meanY /= weights;
  let [spread, product, squares] = [0, 0, 0];
  rows.forEach((row, at) => {
    const { weight } = data[at] as Observation;
    row.centred -= meanG;
    row.residual -= meanY;
    spread += weight * row.centred * row.centred;
    product += weight * row.centred * row.residual;
  });
  const height = spread > 0 ? product / spread : 0;
  rows.forEach((row, at) => {
    row.residual -= height * row.centred;
    squares += (data[at] as Observation).weight * row.residual * row.residual;
  });
  const [a, d] = [meanY - height * (base + meanG), meanY + height * (1 - base - meanG)];
  return { slope, shift, a, d, squares, rows, height, spread };
}

/** Gives Newton's step in slope and shift for some damping, or nothing where that would not lead downhill. */
function stepsFrom(
  data: readonly Observation[],
  { rows, height, spread }: Trial,
): (damping: number) => [number, number] | undefined {
  const total = (term: (row: Trial['rows'][number], at: number) => number): number =>
    rows.reduce((sum, row, at) => sum + (data[at] as Observation).weight * term(row, at), 0);
  const weights = total(() => 1);
  const along = (factors: readonly number[]): Direction => {
    const change = rows.map(({ bend }, at) => height * bend * (factors[at] as number));
    const mean = total((_, at) => change[at] as number) / weights;
    const share = total(({ centred }, at) => centred * (change[at] as number)) / spread;
    const own = rows.map(({ centred }, at) => (change[at] as number) - mean - share * centred);
    const pull = total(({ residual }, at) => residual * (own[at] as number));
    return { factors, share, own, pull, lift: pull / height };
  };
  const [p, q] = [along(data.map(({ u }) => u ?? 0)), along(data.map(() => 1))];
  const plain = (i: Direction, j: Direction): number =>
    total((_, at) => (i.own[at] as number) * (j.own[at] as number));
  const curvature = (i: Direction, j: Direction): number =>
    plain(i, j) +
    i.share * j.lift +
    j.share * i.lift -
    (i.lift * j.lift) / spread -
    height *
      total(
        ({ residual, bend, g }, at) =>
          residual * bend * (1 - 2 * g) * (i.factors[at] as number) * (j.factors[at] as number),
      );
  const [pp, pq, qq, scaleP, scaleQ] = [
    curvature(p, p),
    curvature(p, q),
    curvature(q, q),
    plain(p, p),
    plain(q, q),
  ];
  return (damping) => {
    const [first, second] = [pp + damping * scaleP, qq + damping * scaleQ];
    const determinant = first * second - pq * pq;
    if (!(first > 0 && determinant > 0)) return undefined;
    return [(second * p.pull - pq * q.pull) / determinant, (first * q.pull - pq * p.pull) / determinant];
  };
}

function descend(data: readonly Observation[], start: Trial, steps: StepCounter): [Trial, Outcome] {
  let [best, damping] = [start, 1e-2];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration += 1) {
    const { slope, shift, squares, rows } = best;
    if (slope < LEAST_SLOPE || rows.filter(({ bend }) => bend > LEAST_BEND).length < 2) break;
    steps.spend(3 * data.length);
    const stepAt = stepsFrom(data, best);
    const sizeOf = ([p, q]: [number, number]): number => (Math.abs(p) + Math.abs(q)) / Math.max(1, slope);
    const full = stepAt(0);
    // This near the least sum, rounding error hides whether a step lowers it.
    if (full && sizeOf(full) < 1e-4) {
      best = attempt(data, slope + full[0], shift + full[1]);
      if (sizeOf(full) < LAST_STEP) return [best, 'converged'];
      continue;
    }
    for (damping /= 10; best.squares === squares && damping < 1e12;) {
      steps.spend(data.length);
      const step = stepAt(damping);
      const isSane = step && slope + step[0] > 0 && sizeOf(step) < 2;
      const next = isSane && attempt(data, slope + step[0], shift + step[1]);
      if (next && next.squares < squares) best = next;
      else damping = Math.max(4 * damping, 1e-12);
    }
    if (best.squares === squares) break;
  }
  const jumps = best.rows.some(({ g }) => g < 0.01) && best.rows.some(({ g }) => g > 0.99);
  return [best, jumps ? 'jump' : 'no plateau'];
}

/** The places on the grid that are lower than those around them, lowest first. */
function startsFor(data: readonly Observation[]): Trial[] {
  const grid = SLOPES.map((slope) => MIDDLES.map((middle) => attempt(data, slope, -slope * middle).squares));
  const hollows = grid.flatMap((row, i) =>
    row.flatMap((squares, j) => {
      const around = [row[j - 1], row[j + 1], grid[i - 1]?.[j], grid[i + 1]?.[j]];
      return around.some((other) => other !== undefined && other < squares)
        ? []
        : [{ squares, slope: SLOPES[i] as number, middle: MIDDLES[j] as number }];
    }),
  );
  return hollows
    .sort((a, b) => a.squares - b.squares)
    .slice(0, MOST_STARTS)
    .map(({ slope, middle }) => attempt(data, slope, -slope * middle));
}

export function searchLogistic(data: readonly Observation[], steps: StepCounter): [Trial, Outcome] {
  steps.spend(SLOPES.length * MIDDLES.length * data.length);
  // On noisy standards a jump can come a little nearer than a true curve does, and is still no reason to refuse it.
  const merit = ([{ squares }, outcome]: [Trial, Outcome]): number =>
    outcome === 'converged' ? squares : 2 * squares + 1e-28;
  return startsFor(data)
    .map((start) => descend(data, start, steps))
    .reduce((best, each) => (merit(each) < merit(best) ? each : best));
}
