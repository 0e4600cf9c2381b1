import type { Field, Json, Writing } from '@benchform/form-engine';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { CellProps } from './cell';

export interface Option {
  readonly value: string;
  readonly label: string;
}

/** How a field type looks and is typed. What it accepts is the engine's business. */
export interface FieldKind {
  readonly name: string;
  readonly group: 'Simple' | 'Lab data' | 'Structured';
  readonly hint: string;
  readonly icon: LucideIcon;
  /** A value that is not null, as people read it. */
  readonly format: (value: never, field: Field) => string;
  /** From typed or pasted text that is not blank to what the engine reads, or an `Invalid`. The text itself if absent. */
  readonly parse?: (text: string, field: Field, writing: Writing) => unknown;
  /** Asks the server what finished text stands for, when `parse` could not tell. Such a cell also opens a dialog. */
  readonly lookUp?: (text: string, field: Field) => Promise<Json | undefined>;
  /** With its label and help, as on the top level of a form. Rows of other fields are left to the worksheet's sheet. */
  readonly Input: ComponentType<CellProps> | 'sheet';
  /** It takes a whole line of the form. */
  readonly wide?: true;
  /** In a table: typed in place, picked from a list, or opened in a dialog. */
  readonly inSheet: 'typed' | 'result' | 'dialog' | ((field: Field) => readonly Option[]);
  /** Fetches what its input loads on demand, while the network is still there. */
  readonly prepare?: () => Promise<unknown>;
  /** For print, where plain text will not do. */
  readonly print?: (value: Json) => ReactNode;
}
