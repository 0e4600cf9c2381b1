import { join } from 'node:path';
import { launch, ROOT } from './server';

/** Starts `benchform` with these arguments. */
export const beginCommand = (env, ...args: string[]) =>
  launch(env, { command: [process.execPath, join(ROOT, 'bin/benchform.js'), ...args] });

export async function runCommand(env, ...args: string[]) {
  const { exited, output } = beginCommand(env, ...args);
  return { code: await exited, ...output };
}
