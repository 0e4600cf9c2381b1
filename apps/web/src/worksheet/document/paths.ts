import { cellOf, type FormLevel, type PlacedField, type Row } from '@benchform/form-engine';
import { formatWithUnit } from '../../fields/kinds';

/** `samples[2].mass` as people say it: "Samples, row 3, Mass". */
export function describePath(top: FormLevel, path: string): string {
  let level: FormLevel | undefined = top;
  const steps = path.split('.').map((step) => {
    const [key = '', position] = step.split(/[[\]]/);
    const field: PlacedField | undefined = level?.fields.get(key);
    level = field?.columns;
    const label = field?.definition.label ?? key;
    return position ? `${label}, row ${Number(position) + 1}` : label;
  });
  return steps.join(', ');
}

/** A failure's message names its cause by path, with rows counted from 0, and may advise the designer. This is for the bench. */
export function describeFailure(top: FormLevel, message: string): string {
  return message
    .replace(/(?<=It depends on )\S+(?=, which)/g, (path) => describePath(top, path))
    .replace(/ A formula reads that with .*/, '');
}

/** A row's entered cells on one line. */
export function describeRow(columns: FormLevel, row: Row, format = formatWithUnit): string {
  const entered = columns.inOrder.filter(
    (field) => Object.hasOwn(row, field.key) && cellOf(row, field) !== null,
  );
  return entered
    .map((field) => `${field.definition.label}: ${format(cellOf(row, field), field.definition)}`)
    .join(' · ');
}
