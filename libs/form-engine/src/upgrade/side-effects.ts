import { hasConditions, hiddenCells } from '../form/hidden-values';
import type { Cells } from '../values/rows';
import type { Issue } from '../basics/issues';
import type { CompiledVersion } from '../version/compile-version';
import type { PlacedField } from '../layout/layout';
import { isFlag } from '../values/survey-rows';

/** Where a cell of the first version is in the second, whose rows are in the same places. Nothing if its field is gone. */
function pathIn(from: CompiledVersion, to: CompiledVersion, path: string): string | undefined {
  let fields: ReadonlyMap<string, PlacedField> | undefined = from.top.fields;
  const steps = path.split('.').map((step) => {
    const [, key = '', position] = /^([^[]*)(.*)$/.exec(step) ?? [];
    const field: PlacedField | undefined = fields?.get(key);
    fields = field?.columns?.fields;
    const heir = field && to.fieldsById.get(field.definition.id);
    return heir && `${heir.key}${position}`;
  });
  return steps.includes(undefined) ? undefined : steps.join('.');
}

const warning = (code: string, message: string, path: string | undefined): Issue => ({
  code,
  severity: 'WARNING',
  message,
  path,
});

/** The issues that are only `after`, and a warning for each failed check that is only `before`. */
export function compareIssues(
  from: CompiledVersion,
  to: CompiledVersion,
  before: readonly Issue[],
  after: readonly Issue[],
): Record<'fresh' | 'lifted', Issue[]> {
  // A check is known by its message, unless that only says why it could not be made.
  const identityOf = ({ code, severity, path, message }: Issue): string =>
    [
      code,
      severity,
      path,
      code === 'CHECK_FAILED' && message.replace(/(?<=could not be made\.).*/s, ''),
    ].join();
  const moved = before.map((issue) => ({ ...issue, path: issue.path && pathIn(from, to, issue.path) }));
  const [old, now] = [moved, after].map((issues) => new Set(issues.map(identityOf)));
  return {
    fresh: after.filter((issue) => !old?.has(identityOf(issue))),
    lifted: moved
      .filter((issue) => isFlag(issue) && !now?.has(identityOf(issue)))
      .map(({ message, path }) => warning('FLAG_LIFTED', `No longer flagged: ${message}`, path)),
  };
}

/** A warning for each value that only the second version hides. `after` is not yet cleared of them. */
export function newlyHidden(
  from: CompiledVersion,
  to: CompiledVersion,
  before: Cells,
  after: Cells,
  isSubmitted: boolean,
): Issue[] {
  if (!hasConditions(to)) return [];
  const old = new Set(hiddenCells(from, before).map(({ path }) => pathIn(from, to, path)));
  const message = `It is now hidden, so ${isSubmitted ? 'its value is cleared' : 'formulas no longer see its value'}.`;
  return hiddenCells(to, after)
    .filter(
      ({ field, isFilled, path }) => isFilled && from.fieldsById.has(field.definition.id) && !old.has(path),
    )
    .map(({ path }) => warning('HIDDEN', message, path));
}
