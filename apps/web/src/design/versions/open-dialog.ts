/** Which dialog is open. It is part of the address, so that a reload or a link opens it again. */
export interface OpenDialog {
  /** The id of the field to edit. */
  readonly field?: string;
  /** The id of the table to add a field to, or `form`. */
  readonly addTo?: string;
  readonly dialog?: 'test' | 'compare' | 'upgrade';
}
