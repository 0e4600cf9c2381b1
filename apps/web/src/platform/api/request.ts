import type { Issue } from '@benchform/form-engine';

/** A model on a lab's own computer can take minutes. */
const TIMEOUT_MS = { prompt: 60_000, patient: 900_000 };

export type Patience = keyof typeof TIMEOUT_MS;

export const UNREACHABLE = 'The server cannot be reached. Check the connection and try again.';

/** A refusal by the server, or with the code `OFFLINE`, no answer from it. */
export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly issues: readonly Issue[] = [],
  ) {
    super(message);
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is ApiError {
  return error instanceof ApiError && codes.includes(error.code);
}

interface Refusal {
  readonly code?: string;
  readonly message?: string;
  readonly issues?: Issue[];
}

/** A GET without a body, a POST with one. */
export async function request<Answer>(
  path: string,
  body?: object,
  patience: Patience = 'prompt',
): Promise<Answer> {
  let answer: Refusal & { errors?: { message: string; extensions?: Refusal }[] };
  try {
    const post = body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: body instanceof Blob ? body : JSON.stringify(body),
    };
    const response = await fetch(path, { ...post, signal: AbortSignal.timeout(TIMEOUT_MS[patience]) });
    answer = (await response.json()) as typeof answer;
  } catch {
    throw new ApiError('OFFLINE', UNREACHABLE);
  }
  const [first] = answer.errors ?? [];
  const {
    code,
    message = '',
    issues,
  } = first ? { code: 'UNKNOWN', ...first.extensions, message: first.message } : answer;
  if (code) throw new ApiError(code, message, issues);
  return answer as Answer;
}
