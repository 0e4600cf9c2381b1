/** Something that whoever starts the service can mend. It is shown as its message alone, with no stack. */
export class StartupError extends Error {}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return (error instanceof Error && error.message) || (codeOf(error) ?? String(error));
}
