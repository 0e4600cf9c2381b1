interface Figure {
  unit: string;
  medians: Record<string, number>;
  ratio?: number;
  atLeast?: number;
  atMost?: number;
}

/** Hands a figure to the reporter. A missed target is shown, and fails nothing: only a wrong answer does. */
export function report(task, name: string, figure: Figure) {
  const { ratio, atLeast, atMost } = figure;
  const met =
    (atLeast ?? atMost) === undefined ? undefined : ratio >= (atLeast ?? 0) && ratio <= (atMost ?? Infinity);
  (task.meta.figures ??= []).push({ name, ...figure, met });
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each side measures in turn, so that a busy moment hits them all. Gives their medians. */
export async function inTurns(sides: Record<string, (round: number) => unknown>, { warmUp, rounds }) {
  const taken = Object.entries(sides).map(([name, measure]) => ({ name, measure, results: [] }));
  for (let round = 0; round < warmUp + rounds; round += 1)
    for (const { measure, results } of taken) results.push(await measure(round));
  return Object.fromEntries(taken.map(({ name, results }) => [name, median(results.slice(warmUp))]));
}

/** The median milliseconds of a call. With several `calls` in a turn, each side pays for collecting its own garbage. */
export function race(sides: Record<string, (call: number) => unknown>, { warmUp, rounds, calls = 1 }) {
  const timed = (run) => async (round) => {
    const start = performance.now();
    for (let call = 0; call < calls; call += 1) await run(round * calls + call);
    return (performance.now() - start) / calls;
  };
  return inTurns(Object.fromEntries(Object.entries(sides).map(([name, run]) => [name, timed(run)])), {
    warmUp,
    rounds,
  });
}
