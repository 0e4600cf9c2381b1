import type { Field, Json, Operator, Writing } from '@benchform/form-engine';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { CellProps } from './cell';

export interface Option {
  readonly value: string;
  readonly label: string;
}

/**
 * All that the web app knows of a field type. What it accepts is the engine's business.
 * A member is optional only where leaving it out suits any type.
 */
export interface FieldKind {
  readonly name: string;
  readonly group: 'Simple' | 'Lab data' | 'Structured';
  readonly hint: string;
  readonly icon: LucideIcon;
  /** A value that is not null, as people read it. */
  readonly format: (value: never, field: Field) => string;
  /** From typed or pasted text that is not blank to what the engine reads, or an `Invalid`. */
  readonly parse: (text: string, field: Field, writing: Writing) => unknown;
  /** Asks the server what finished text stands for, when `parse` could not tell. Such a cell also opens a dialog. */
  readonly lookUp?: (text: string, field: Field) => Promise<Json | undefined>;
  /** With its label and help, as on the top level of a form. Rows of other fields are left to the worksheet's sheet. */
  readonly Input: ComponentType<CellProps> | 'sheet';
  /** It takes a whole line of the form. */
  readonly wide?: true;
  /** In a table: typed in place, picked from a list, or opened in a dialog. */
  readonly inSheet: 'typed' | 'result' | 'dialog' | ((field: Field) => readonly Option[]);
  /** The pixels that a value needs on one line, as in a table's column. */
  readonly width: number;
  /** What the field dialog calls `min` and `max`. Null for a type that takes neither. */
  readonly limits: { readonly min: string; readonly max: string } | null;
  /** Types of one family keep their default and limits when a designer changes one into another. */
  readonly family?: string;
  /** A tablet's keyboard for it, where the full one is not needed. */
  readonly inputMode?: (field: Field) => 'decimal' | undefined;
  /** Comparisons that the engine has, but for which its input cannot give a value. */
  readonly withoutFilters?: readonly Operator[];
  /** The address of the thing that a value names. */
  readonly pageOf?: (id: string, revision?: number | null) => string;
  /** For the history, where a value that has been replaced can still be fetched. */
  readonly Download?: ComponentType<{ readonly id: string }>;
  /** Fetches what its input loads on demand, while the network is still there. */
  readonly prepare?: () => Promise<unknown>;
  /** For print, where plain text will not do. */
  readonly print?: (value: Json) => ReactNode;
}
