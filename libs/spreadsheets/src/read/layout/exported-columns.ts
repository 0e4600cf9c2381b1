import { quote, splitUnit } from '@benchform/form-engine';
import { isFilled, textOf } from '../grid';
import type { Job } from '../job';
import type { FoundTable } from './found-table';

/**
 * An export's headers are the keys of one version, and the form may be on another. Where both are of one
 * template, each header is put in the form's own terms, so that no value lands in another field or unit.
 */
export async function followExportedFields(found: FoundTable, job: Job): Promise<FoundTable> {
  const { options, table, findings, names } = job;
  const [first] = found.rows;
  const keysOf = Number(textOf(first?.cells[found.headers.indexOf('_keys_of_version')]));
  const origins =
    found.kind === 'export' &&
    first &&
    keysOf > 0 &&
    (await options.exportedColumns?.(textOf(first.cells[0]), keysOf));
  if (!origins) return found;

  const headers = found.headers.map((header, column) => {
    const origin = origins(header);
    if (!origin) return header;
    const field = table.columns.inOrder.find(({ definition }) => definition.id === origin.definition.id);
    const unit = splitUnit(header).unit ?? origin.unit;
    const isBlank = !found.rows.some(({ cells }) => isFilled(cells[column]));
    const namesake = names.matches(header).find((match) => match.field.read && match.field !== field)?.field;
    if (!field && namesake && !isBlank && !options.columns?.has(namesake.key)) {
      const option = `column.${namesake.key}`;
      const message = `Column ${column + 1} (${quote(header)}) is from another field than the one that has this key in the form's version. Say with \`${option}\` whether that is to take it.`;
      findings.error('AMBIGUOUS_COLUMN', message, { column: column + 1, option });
    }
    const hasTwin = found.headers.some(
      (other) => other !== header && origins(other)?.definition.id === origin.definition.id,
    );
    if (
      field
        ? isBlank && hasTwin && origin.definition.type + unit !== field.definition.type + field.unit
        : namesake && isBlank
    )
      return `_${header}`;
    return `${field?.key ?? splitUnit(header).name}${unit && (unit !== field?.unit || hasTwin) ? ` (${unit})` : ''}`;
  });
  return { ...found, headers };
}
