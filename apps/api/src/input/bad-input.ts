import { error, Refusal } from '@benchform/form-engine';

/** A refusal whose one issue says the same as its message. */
export function badInput(code: string, message: string, path?: string): Refusal {
  return new Refusal('BAD_USER_INPUT', message, [error(code, message, path)]);
}
