import { blocksSubmitting, type Cells, type Issue, saveValues } from '@benchform/form-engine';
import { Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { hasCode } from '../../platform/api/request';
import { counted } from '../../platform/locale';
import { newId } from '../../platform/new-id';
import { ask } from '../../platform/widgets/dialogs';
import type { FormDocument } from '../../worksheet/document/form-document';
import { IssueList } from '../../worksheet/renderer/issue-list';
import type { Autosave } from '../autosave/autosave';
import { STORED_FORM } from '../autosave/stored-form';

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

/** Lists what is missing or unreadable, if anything is, along with the conditions and checks that block. */
export function isComplete(
  doc: FormDocument,
  undecided: readonly Issue[],
  flags: readonly Issue[] = [],
): boolean {
  if (doc.uploads > 0) throw new Error('A file is still being uploaded.');
  const missing = doc.check();
  const issues = [...missing, ...undecided, ...flags];
  if (issues.length === 0) return true;
  modals.open({
    title:
      missing.length > 0
        ? 'The form is not complete'
        : undecided.length > 0
          ? 'A condition cannot be calculated'
          : 'A failed check blocks submitting',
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
  await autosave.flush();
  if (!isComplete(doc, doc.calculation?.failedConditions ?? [], doc.flags.filter(blocksSubmitting))) return;
  if (autosave.state !== 'saved')
    throw new Error('Your latest changes are not saved yet, so the form cannot be submitted.');

  const { id, revision: baseRevision } = autosave.stored;
  const { failed, flags, live } = doc;
  const cleared = saveValues(
    live.version,
    { current: autosave.stored.values as Cells, isSubmitted: true },
    newId,
  ).changes;
  const notice = (
    label: string,
    text: string,
    issues: readonly Pick<Issue, 'path' | 'message'>[],
  ): ReactNode =>
    issues.length > 0 && (
      <>
        <Text size="sm" c="var(--warning)">
          {text}
        </Text>
        <IssueList
          label={label}
          top={live.version.top}
          issues={issues}
          onPick={(path) => jumpTo(doc, path)}
        />
      </>
    );
  ask({
    title: 'Submit the form?',
    submitLabel: 'Submit form',
    text: (
      <Stack gap="sm">
        <Text size="sm">After this, changing it needs a reason.</Text>
        {notice(
          'Failed results',
          `${counted(failed.length, 'result')} could not be calculated, and will be submitted empty.`,
          failed,
        )}
        {notice('Warnings', 'It will be flagged:', flags)}
        {notice(
          'Hidden values',
          'These are hidden, and will be cleared. The history keeps them.',
          cleared.map(({ path }) => ({ path, message: '' })),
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
