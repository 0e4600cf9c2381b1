import type { Log } from '../log';

/** Does `work` now, and again `everyMs` after each time, until the function that it gives is called. */
export function repeat(
  log: Log,
  what: string,
  everyMs: number,
  work: () => Promise<unknown>,
): () => Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let wasFailing = false;
  const run = async (): Promise<void> => {
    try {
      await work();
      wasFailing = false;
    } catch (err) {
      // An outage would otherwise log a line each second.
      log[wasFailing ? 'debug' : 'warn']({ err }, `${what} failed`);
      wasFailing = true;
    }
    timer = setTimeout(() => void (running = run()), everyMs);
  };
  let running = run();
  return async () => {
    await running;
    clearTimeout(timer);
  };
}
