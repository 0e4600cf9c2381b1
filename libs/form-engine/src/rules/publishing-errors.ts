import { error, isError, type Issue } from '../issues';
import type { CompiledVersion } from '../version/compile-version';

export function publishingErrors({ fields, issues }: CompiledVersion): Issue[] {
  return fields.length === 0 ? [error('NO_FIELDS', 'Add at least one field.')] : issues.filter(isError);
}
