import { cellPath, type FormLevel, type Place, type Row } from '@benchform/form-engine';
import { Alert, Stack, Text, UnstyledButton } from '@mantine/core';
import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWithUnit } from '../../fields/kinds';
import { useChangesOf } from '../../platform/observable';
import { describePath, describeRow } from '../../worksheet/document/paths';
import type { Autosave } from './autosave';
import type { QueuedEdit } from './edit-queue';

interface Sides {
  readonly place: string;
  readonly mine: string;
  readonly theirs: string;
}

/** Not a dialog: one that opened under someone's typing would take their next Enter for a choice. */
export function Conflicts({ autosave }: { readonly autosave: Autosave }): ReactNode {
  useChangesOf(autosave.doc);
  const idOf = ({ clash }: QueuedEdit, index: number): unknown =>
    clash?.kind === 'row-removed' ? clash.rowId : index;
  const clashing = autosave.queue.edits.filter(({ clash }) => clash);
  const conflicts = [...new Map(clashing.map((queued, index) => [idOf(queued, index), queued])).values()];
  if (conflicts.length === 0) return null;
  const settle = (queued: QueuedEdit, keep: 'mine' | 'theirs'): void => {
    const { edit } = queued;
    autosave.settle(queued, keep);
    const { live } = autosave.doc;
    const place = live.placeOf(edit.rowId);
    if (place)
      autosave.doc.reveal(edit.kind === 'SET' ? cellPath(live.pathOf(place), edit.key) : live.pathOf(place));
  };
  return (
    <Alert
      color="yellow"
      title="Someone else changed the same thing. Choose what stays."
      icon={<Users size={18} />}
    >
      <Stack gap="sm">
        {conflicts.slice(0, 20).map((queued, index) => {
          const { place, mine, theirs } = sidesOf(autosave, queued);
          return (
            <div key={`${place}${index}`} role="group" aria-label={place} className="conflict">
              <Text size="sm" fw={550}>
                {place}
              </Text>
              <UnstyledButton onClick={() => settle(queued, 'mine')}>
                <small>Keep mine</small> {mine || 'Empty'}
              </UnstyledButton>
              <UnstyledButton onClick={() => settle(queued, 'theirs')}>
                <small>Keep theirs</small> {theirs || 'Empty'}
              </UnstyledButton>
            </div>
          );
        })}
        {conflicts.length > 20 && `${conflicts.length - 20} more follow.`}
      </Stack>
    </Alert>
  );
}

function sidesOf({ doc: { live }, queue }: Autosave, { edit, clash }: QueuedEdit): Sides {
  const nameOf = (place: Place | undefined, key?: string): string => {
    const path = place ? live.pathOf(place) : '';
    return describePath(live.version.top, key ? cellPath(path, key) : path);
  };
  if (clash?.kind === 'row-removed') {
    const { rowId, key, value } = queue.rowsSeen[clash.rowId] ?? {};
    const owner = live.placeOf(rowId);
    const columns = owner?.level.fields.get(key ?? '')?.columns as FormLevel;
    return {
      place: `A row of ${nameOf(owner, key)}`,
      mine: columns ? describeRow(columns, value as Row) : 'Your row',
      theirs: 'Row removed',
    };
  }
  const place = live.placeOf(edit.rowId);
  const field = edit.kind === 'SET' && place?.level.fields.get(edit.key);
  if (field && clash) {
    return {
      place: nameOf(place, field.key),
      mine: formatWithUnit(edit.value, field.definition),
      theirs: formatWithUnit(clash.theirs, field.definition),
    };
  }
  return {
    place: nameOf(place),
    mine: 'Row removed',
    theirs: place ? describeRow(place.level, clash?.theirs as Row) : 'Their row',
  };
}
