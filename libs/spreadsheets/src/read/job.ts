import type { PlacedTable } from '@benchform/form-engine';
import type { Findings } from './findings';
import type { Names } from './layout/names';
import type { ReadOptions } from './options';
import type { FileOutline } from './outline';

/** What every step of reading one file is given, and reports to. */
export interface Job {
  readonly table: PlacedTable;
  readonly options: ReadOptions;
  readonly names: Names;
  readonly findings: Findings;
  readonly outline: FileOutline;
}
