import { error, isError, type Issue } from '../../basics/issues';
import type { CompiledVersion } from '../compile-version';

export function publishingErrors({ fields, issues }: CompiledVersion): Issue[] {
  return fields.length === 0 ? [error('NO_FIELDS', 'Add at least one field.')] : issues.filter(isError);
}
