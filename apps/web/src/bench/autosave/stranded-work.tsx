import type { CompiledVersion } from '@benchform/form-engine';
import { Alert, Button } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWithUnit } from '../../fields/kinds';
import { describePath, describeRow } from '../../worksheet/document/paths';
import { useVersion } from '../../worksheet/version/version';
import type { Autosave } from './autosave';
import type { Stranded } from './left-work';

/** Typed for a version that the form has left. Its keys and units may mean something else now, so it is only shown. */
export function StrandedWork({ autosave }: { readonly autosave: Autosave }): ReactNode {
  if (autosave.stranded.length === 0) return null;
  return (
    <Alert
      color="red"
      title="The form was upgraded before these changes were known to be saved"
      icon={<CircleAlert size={18} />}
    >
      Enter again what is missing.
      <ul className="stranded" tabIndex={0}>
        {autosave.stranded.map((work, index) => (
          <Lines key={index} work={work} autosave={autosave} />
        ))}
      </ul>
      <Button variant="default" size="xs" onClick={() => autosave.forgetStranded()}>
        Forget them
      </Button>
    </Alert>
  );
}

function Lines({
  work,
  autosave: { doc },
}: {
  readonly work: Stranded;
  readonly autosave: Autosave;
}): ReactNode {
  const old: CompiledVersion | undefined = useVersion(work.versionId).data?.compiled;
  return work.edits.map((edit, index) => {
    const place = edit.rowId === undefined ? undefined : doc.live.placeOf(edit.rowId);
    const row = place
      ? describePath(doc.live.version.top, doc.live.pathOf(place))
      : edit.rowId && 'A new row';
    if (edit.kind === 'REMOVE_ROW' || edit.kind === 'MOVE_ROW')
      return (
        <li key={index}>
          {row}: {edit.kind === 'MOVE_ROW' ? 'moved' : 'removed'}
        </li>
      );
    const level = place?.within ? old?.fieldsById.get(place.within.table.definition.id)?.columns : undefined;
    const field =
      level?.fields.get(edit.key) ??
      [...(old?.fieldsById.values() ?? [])].find(
        (each) => each.key === edit.key && each.level.depth === edit.trail.length,
      );
    const value =
      field?.columns && edit.kind === 'ADD_ROW'
        ? `a new row, ${describeRow(field.columns, edit.value)}`
        : field
          ? formatWithUnit(edit.value, field.definition)
          : JSON.stringify(edit.value);
    return (
      <li key={index}>
        {row && `${row}, `}
        {field?.definition.label ?? edit.key}: {value || 'empty'}
      </li>
    );
  });
}
