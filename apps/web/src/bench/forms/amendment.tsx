import { type Cells, failedConditions, type HiddenCell, hiddenCells, rowsOf } from '@benchform/form-engine';
import { Alert, Button, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { PencilLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../../platform/api/use-action';
import { ask } from '../../platform/widgets/dialogs';
import { holdFocus } from '../../platform/widgets/focus';
import type { FormDocument } from '../../worksheet/document/form-document';
import { describePath } from '../../worksheet/document/paths';
import { removeRow } from '../../worksheet/document/row-edits';
import type { Autosave } from '../autosave/autosave';
import { askToDiscard } from '../autosave/save-status';
import { ReasonInput } from './reason-input';
import { isComplete } from './submit';

const MOST_NAMED = 10;

export function askToAmend(autosave: Autosave): void {
  ask({
    title: 'Amend a submitted form',
    text: 'The reason is kept in the history, with each old and new value. Any signature on the form is superseded.',
    submitLabel: 'Continue',
    inputs: <ReasonInput required data-autofocus />,
    act: (sent) => Promise.resolve(autosave.amend(sent('reason'))),
  });
}

async function saveAmendment(autosave: Autosave): Promise<void> {
  const hasChanges = autosave.queue.edits.length > 0;
  const restoreFocus = holdFocus();
  await autosave.saveAmendment();
  restoreFocus();
  notifications.show({ message: hasChanges ? 'The amendment is saved.' : 'Nothing was changed.' });
}

function clear(doc: FormDocument, { rowId, field }: HiddenCell): void {
  const place = doc.live.placeOf(rowId);
  if (place && field.columns) for (const { _id } of [...rowsOf(place.cells, field)]) removeRow(doc, _id);
  else if (place) doc.set(rowId, field, null);
}

/** An amendment is saved as one entry and on request, because a submitted form must be complete at every revision. */
export function AmendmentBar({ autosave }: { readonly autosave: Autosave }): ReactNode {
  const { reason, doc } = autosave;
  const save = useAction(async () => {
    const { version, top } = doc.live;
    if (!isComplete(doc, failedConditions(version, top.cells, autosave.stored.values as Cells))) return;
    const hidden = hiddenCells(version, top.cells).filter(({ isFilled }) => isFilled);
    if (hidden.length === 0) return saveAmendment(autosave);
    ask({
      title: 'Clear the hidden values?',
      text: `A submitted form keeps no hidden value. The history keeps what was saved before: ${hidden
        .slice(0, MOST_NAMED)
        .map(({ path }) => describePath(doc.live.version.top, path))
        .join('; ')}${hidden.length > MOST_NAMED ? `, and ${hidden.length - MOST_NAMED} more` : ''}.`,
      submitLabel: 'Clear and save',
      act: () => {
        doc.bulk(() => hidden.forEach((cell) => clear(doc, cell)));
        return saveAmendment(autosave);
      },
    });
  });
  const title =
    reason === undefined
      ? 'The form has been submitted meanwhile, so your changes need a reason'
      : `Amending: ${reason}`;
  return (
    <Alert
      color="yellow"
      py="xs"
      icon={<PencilLine size={18} />}
      role="status"
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group gap="xs">
        <span className="amendment-reason">{title}</span>
        <Button variant="default" onClick={() => askToDiscard(autosave)}>
          Discard
        </Button>
        {reason === undefined ? (
          <Button onClick={() => askToAmend(autosave)}>Give a reason</Button>
        ) : (
          <Button onClick={() => save.isPending || save.mutate()}>Save amendment</Button>
        )}
      </Group>
    </Alert>
  );
}
