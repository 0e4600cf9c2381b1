import type { FormLevel } from '@benchform/form-engine';
import type { Findings } from './findings';
import type { Names } from './layout/names';
import type { ReadOptions } from './options';
import type { FileOutline } from './outline';

/** What a file is read into: a table, or the form's own fields. */
export interface Destination {
  readonly key: string;
  readonly label: string;
  readonly columns: FormLevel;
  readonly isForm: boolean;
}

/** What every step of reading one file is given, and reports to. */
export interface Job {
  readonly table: Destination;
  readonly options: ReadOptions;
  readonly names: Names;
  readonly findings: Findings;
  readonly outline: FileOutline;
}

export const pathOf = ({ key: table, isForm }: Destination, row: number, key: string): string =>
  isForm ? key : `${table}[${row}].${key}`;
