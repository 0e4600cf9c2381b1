import type { Cells, FormLevel, Issue } from '@benchform/form-engine';
import { postFile } from '../../fields/references/upload';
import { ApiError, UNREACHABLE } from '../../platform/api/request';
import { counted } from '../../platform/locale';

/** The route's options, by name. */
export type Choices = Readonly<Record<string, string | undefined>>;
export type Choose = (changes: Choices) => void;

export interface FileIssue extends Issue {
  readonly line?: number;
  readonly column?: number;
  readonly option?: string;
}

export interface FileLine {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Outline {
  readonly sheets?: readonly { readonly name: string; readonly hidden: boolean }[];
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly start?: readonly FileLine[];
  readonly later?: readonly FileLine[];
  readonly blocks?: readonly {
    readonly line: number;
    readonly title: string;
    readonly kind: 'list' | 'plate';
  }[];
  readonly block?: number | 'all';
  readonly header?: number | 'none';
  readonly plates?: readonly { readonly line: number; readonly title: string }[];
  readonly plate?: number;
  readonly columns?: readonly { readonly header: string; readonly sample: string }[];
  readonly mapping?: Readonly<Record<string, number>>;
}

export interface Answer {
  /** A table gets `rows`, and the form's own fields `values`. With neither, `message` says why. */
  readonly rows?: readonly Cells[];
  readonly values?: Cells;
  /** In a dry run: the first rows, or the values as one row, with numbers as they are shown. */
  readonly preview?: readonly Cells[];
  readonly message?: string;
  readonly issues: readonly FileIssue[];
  readonly file: Outline;
}

export interface Upload {
  readonly formId: string;
  /** Absent for the form's own fields. */
  readonly tableKey?: string;
  readonly file: File;
}

const MAX_BYTES = 32 * 1024 * 1024;

/** Reads the file once, so that what is imported is what was previewed even if an instrument writes to it again. */
export async function snapshotOf(file: File): Promise<File> {
  if (file.size > MAX_BYTES) throw new Error(`${file.name} is larger than 32 MB.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be opened. It may be a folder, or another program may be using it.`);
  });
  return new File([bytes], file.name);
}

export async function sendImport(
  { formId, tableKey, file }: Upload,
  choices: Choices,
  onProgress: (percent: number) => void,
  signal?: AbortSignal,
): Promise<Answer> {
  const query = new URLSearchParams({ remember: 'true', fileName: file.name });
  for (const [name, value] of Object.entries(choices)) if (value !== undefined) query.set(name, value);
  const path = `/forms/${formId}${tableKey ? `/tables/${tableKey}` : ''}/import?${query}`;
  const {
    code,
    message,
    rows,
    values,
    preview,
    issues = [],
    file: outline,
  } = await postFile<Answer>(path, file, onProgress, signal);
  if (outline) return { rows, values, preview, message, issues, file: outline };
  throw new ApiError(code ?? 'OFFLINE', message ?? UNREACHABLE);
}

/** How much would be imported, as `2 rows` or `3 values`. Nothing when the file cannot be taken. */
export function amountOf({ rows, values }: Answer): string | undefined {
  return rows ? counted(rows.length, 'row') : values && counted(Object.keys(values).length, 'value');
}

/** Each of these makes another table of the file, to which the choices after it no longer apply. */
const OUTDATES: Readonly<Record<string, RegExp>> = {
  sheet: /^(block|plate|header|skip|keep|\w+\.|unreadable|decimal$|dateOrder|percent)/,
  delimiter: /^(block|plate|\w+\.|unreadable)/,
  block: /^(plate|header|\w+\.|unreadable)/,
  plate: /^(block|header|\w+\.|unreadable)/,
  header: /^(block|plate|\w+\.)/,
};

/** What was said about a field's numbers or times was said of its column, and a factor rules out "as written". */
function isAboutSameField(name: string, changed: string): boolean {
  const [[kind, key], [changedKind, changedKey]] = [name.split('.'), changed.split('.')];
  return key !== undefined && key === changedKey && kind !== 'column' && changedKind !== 'time';
}

export function withChanges(choices: Choices, changes: Choices): Choices {
  const isOutdated = (name: string): boolean =>
    Object.keys(changes).some((changed) => OUTDATES[changed]?.test(name) ?? isAboutSameField(name, changed));
  return { ...Object.fromEntries(Object.entries(choices).filter(([name]) => !isOutdated(name))), ...changes };
}

/** What each part of the dialog is given. */
export interface PartProps {
  /** The fields that the file goes into. */
  readonly level: FormLevel;
  readonly answer: Answer;
  readonly choices: Choices;
  readonly choose: Choose;
}

export function isAskedFor(option: string, { issues }: Answer): boolean {
  return issues.some((issue) => issue.option === option && issue.severity === 'ERROR');
}
