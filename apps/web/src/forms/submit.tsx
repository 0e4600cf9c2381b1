import { Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import { graphql, send } from '../api/graphql';
import { hasCode } from '../api/request';
import type { Autosave } from '../autosave/autosave';
import { STORED_FORM } from '../autosave/stored-form';
import type { FormDocument } from '../renderer/form-document';
import { IssueList } from '../renderer/issue-list';
import { ask } from '../shell/dialogs';
import { counted } from '../shell/locale';

const SUBMIT = graphql(
  `
    mutation SubmitForm($id: ID!, $baseRevision: Int) {
      submitForm(id: $id, baseRevision: $baseRevision) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);

function jumpTo(doc: FormDocument, path: string): void {
  modals.closeAll();
  // After the dialog has given the focus back to the button that opened it.
  setTimeout(() => doc.reveal(path), 50);
}

/** Lists what is missing or unreadable, if anything is. */
export function isComplete(doc: FormDocument): boolean {
  if (doc.uploads > 0) throw new Error('A file is still being uploaded.');
  const issues = doc.check();
  if (issues.length === 0) return true;
  modals.open({
    title: 'The form is not complete',
    children: (
      <IssueList
        label="What is missing"
        top={doc.live.version.top}
        issues={issues}
        onPick={(path) => jumpTo(doc, path)}
        autoFocus
      />
    ),
  });
  return false;
}

/** What is submitted is the revision on screen when the question is asked. */
export async function askToSubmit(autosave: Autosave): Promise<void> {
  const { doc } = autosave;
  await autosave.sync();
  if (hasCode(autosave.failure, 'CONFLICT')) await autosave.sync();
  if (!isComplete(doc)) return;
  if (autosave.state !== 'saved')
    throw new Error('Your latest changes are not saved yet, so the form cannot be submitted.');

  const { id, revision: baseRevision } = autosave.stored;
  const { failed } = doc;
  ask({
    title: 'Submit the form?',
    submitLabel: 'Submit form',
    text: (
      <Stack gap="sm">
        <Text size="sm">After this, changing it needs a reason.</Text>
        {failed.length > 0 && (
          <>
            <Text size="sm" c="var(--warning)">
              {counted(failed.length, 'result')} could not be calculated, and will be submitted empty.
            </Text>
            <IssueList
              label="Failed results"
              top={doc.live.version.top}
              issues={failed}
              onPick={(path) => jumpTo(doc, path)}
            />
          </>
        )}
      </Stack>
    ),
    act: async () => {
      try {
        autosave.adopt((await send(SUBMIT, { id, baseRevision })).submitForm);
        notifications.show({ message: 'The form is submitted.' });
      } catch (error) {
        await autosave.sync();
        throw hasCode(error, 'CONFLICT')
          ? new Error('Someone has just changed the form. Cancel, look it over, and submit again.')
          : error;
      }
    },
  });
}
