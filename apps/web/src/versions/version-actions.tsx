import { LIFECYCLE, publishingErrors, type VersionAction } from '@benchform/form-engine';
import { Button, Menu, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { notifications } from '@mantine/notifications';
import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMay } from '../account/session';
import { graphql, send } from '../api/graphql';
import { hasCode } from '../api/request';
import { useAction } from '../api/use-action';
import { startForm } from '../forms/start-form';
import { IssueList } from '../renderer/issue-list';
import { ask } from '../shell/dialogs';
import { ActionMenu } from '../shell/page-header';
import { draftOf, type Template } from '../templates/template';
import { downloadTemplate } from '../templates/template-files';
import { createDraft } from './new-draft';
import type { Version } from './version';
import type { OpenDialog } from './version-card';

const PUBLISH = graphql(`
  mutation Publish($id: ID!, $baseRevision: Int) {
    publishVersion(id: $id, baseRevision: $baseRevision) {
      id
    }
  }
`);
const ARCHIVE = graphql(`
  mutation ArchiveVersion($id: ID!) {
    archiveVersion(id: $id) {
      id
    }
  }
`);
const UNARCHIVE = graphql(`
  mutation UnarchiveVersion($id: ID!) {
    unarchiveVersion(id: $id) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteVersion($id: ID!) {
    deleteVersion(id: $id)
  }
`);

type Open = (dialog: OpenDialog) => void;

function askToPublish({ id, number, revision, compiled }: Version, open: Open): void {
  const errors = publishingErrors(compiled);
  const goTo = (path: string): void => {
    modals.closeAll();
    open({ field: [...compiled.fieldsById.values()].find((field) => field.path === path)?.definition.id });
  };
  if (errors.length > 0) {
    const children = (
      <Stack gap="sm">
        <Text size="sm">Mend these first:</Text>
        <IssueList
          label="What blocks publishing"
          top={compiled.top}
          issues={errors}
          onPick={goTo}
          autoFocus
        />
      </Stack>
    );
    modals.open({ title: `Version ${number} cannot be published yet`, size: 'lg', children });
    return;
  }
  ask({
    title: `Publish version ${number}?`,
    submitLabel: 'Publish version',
    text: (
      <Stack gap="sm">
        Its fields are frozen for good, and technicians can start forms on it. To change it later, create a
        draft from it.
        {compiled.issues.length > 0 && (
          <IssueList label="Warnings" top={compiled.top} issues={compiled.issues} onPick={goTo} />
        )}
      </Stack>
    ),
    act: async () => {
      await send(PUBLISH, { id, baseRevision: revision }).catch((error: unknown) => {
        throw hasCode(error, 'CONFLICT')
          ? new Error('Someone has just changed this draft. Cancel, look it over, and publish again.')
          : error;
      });
      notifications.show({ message: `Version ${number} is published.` });
    },
  });
}

export function VersionActions({
  template,
  version,
  open,
}: {
  readonly template: Template;
  readonly version: Version;
  readonly open: Open;
}): ReactNode {
  const { id, number, status, compiled } = version;
  const [mayDesign, mayFill] = [useMay('DESIGNER'), useMay('TECHNICIAN')];
  const may = (action: VersionAction): boolean =>
    (action === 'startForm' ? mayFill : mayDesign) && LIFECYCLE[status].includes(action);
  const draft = draftOf(template);
  const start = useAction(() => startForm(id));
  const copy = useAction(() => createDraft(template, { fromVersionId: id }));
  const unarchive = useAction(() => send(UNARCHIVE, { id }));

  const archive = (): void =>
    ask({
      title: `Archive version ${number}?`,
      text: 'No new form can start on it. Its forms keep working, and you can undo this.',
      submitLabel: 'Archive version',
      act: () => send(ARCHIVE, { id }),
    });
  const remove = (): void =>
    ask({
      title: `Delete version ${number}?`,
      text: 'Its fields are deleted for good.',
      submitLabel: 'Delete version',
      danger: true,
      act: () => send(DELETE, { id }),
    });

  return (
    <>
      <Button
        variant="default"
        leftSection={<FlaskConical size={16} />}
        disabled={compiled.fields.length === 0}
        onClick={() => open({ dialog: 'test' })}
      >
        Test version
      </Button>
      {may('publish') && <Button onClick={() => askToPublish(version, open)}>Publish</Button>}
      {may('startForm') && (
        <Button loading={start.isPending} onClick={() => start.mutate()}>
          Start form
        </Button>
      )}
      <ActionMenu label="Version actions">
        {may('copy') && (
          <Menu.Item disabled={draft !== undefined} onClick={() => copy.mutate()}>
            Create draft from this version
          </Menu.Item>
        )}
        {may('copy') && draft && <Menu.Label>Version {draft.number} is already a draft.</Menu.Label>}
        <Menu.Item onClick={() => downloadTemplate(template, number, compiled.fields)}>
          Export as a file
        </Menu.Item>
        {may('archive') && <Menu.Item onClick={archive}>Archive</Menu.Item>}
        {may('unarchive') && <Menu.Item onClick={() => unarchive.mutate()}>Unarchive</Menu.Item>}
        {may('delete') && (
          <Menu.Item color="red" onClick={remove}>
            Delete version
          </Menu.Item>
        )}
      </ActionMenu>
    </>
  );
}
