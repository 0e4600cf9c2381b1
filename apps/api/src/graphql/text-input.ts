import { error, limitExceeded, Refusal, unstorableText } from '@benchform/form-engine';

/** Trimmed, and null when blank. */
export function optionalText(name: string, sent: string | null | undefined): string | null {
  const problem = unstorableText(sent ?? '');
  if (problem?.code === 'LIMIT_EXCEEDED') throw limitExceeded(problem.message, name);
  if (problem)
    throw new Refusal('BAD_USER_INPUT', `${name}: ${problem.message}`, [
      error(problem.code, problem.message, name),
    ]);
  const text = sent?.trim() ?? '';
  return text === '' ? null : text;
}

export function requiredText(name: string, sent: string | null | undefined): string {
  const text = optionalText(name, sent);
  if (text !== null) return text;
  const message = `The ${name} cannot be blank.`;
  throw new Refusal('BAD_USER_INPUT', message, [error('REQUIRED', message, name)]);
}
