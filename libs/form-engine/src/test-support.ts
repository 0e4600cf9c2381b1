import { randomUUID } from 'node:crypto';
import { acceptFields, compileVersion, saveValues, startForm, testValues } from './index';

export const field = (key, type, options = {}) => ({ key, label: key, type, optional: true, ...options });
export const number = (key, options = {}) => field(key, 'NUMBER', options);
export const formula = (key, expression, options = {}) => field(key, 'FORMULA', { expression, ...options });
export const table = (key, fields, options = {}) => field(key, 'TABLE', { fields, ...options });

export const accept = (fields) => acceptFields(fields, [], randomUUID);
export const version = (fields) => compileVersion(accept(fields));
export const fill = (fields, values = {}): any => testValues(version(fields), values, randomUUID);
export const start = (compiled, values = {}): any => startForm(compiled, values, randomUUID);
export const save = (compiled, request): any => saveValues(compiled, request, randomUUID);

export const codesAndPaths = (issues) => issues.map(({ code, path }) => `${code} ${path ?? ''}`.trim());

export function refusalOf(act) {
  try {
    act();
  } catch (refusal: any) {
    return refusal;
  }
  throw new Error('It was not refused');
}

/** The result of an expression beside `fields`, or the code of what went wrong. */
export function resultOf(expression, fields = [], values = {}, options = {}) {
  const filled = fill([...fields, formula('result', expression, options)], values);
  const issue = filled.issues.find(({ path }) => path === 'result');
  return issue ? { error: issue.code } : filled.values.result;
}
