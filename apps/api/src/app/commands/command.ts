import type { Settings } from '../../platform/settings/settings';

/** Each `*.command.ts` exports one as `command`. It imports its work late, so that help and a bad setting answer at once. */
export interface Command {
  readonly name: string;
  /** As help shows them: `<file>` is needed, and `[digest]` is not. */
  readonly parameters: readonly string[];
  readonly summary: string;
  /** Gives the exit code. A `StartupError` is printed, and gives 1. */
  readonly run: (settings: Settings, args: readonly string[]) => Promise<number>;
}
