import { LIFECYCLE, type VersionAction } from '@benchform/form-engine';
import { Button, Menu } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { startForm, useOpenForm } from '../../bench/forms/start-form';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { useMay } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { ActionMenu } from '../../platform/widgets/page-header';
import type { Version } from '../../worksheet/version/version';
import { draftOf, type Template, versionBefore } from '../templates/template';
import { downloadTemplate } from '../templates/template-files';
import { createDraft } from './new-draft';
import type { OpenDialog } from './open-dialog';
import { askToPublish } from './publish';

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

export function VersionActions({
  template,
  version,
  open,
}: {
  readonly template: Template;
  readonly version: Version;
  readonly open: Open;
}): ReactNode {
  const navigate = useNavigate();
  const openForm = useOpenForm();
  const { id, number, status, compiled } = version;
  const [mayDesign, mayFill] = [useMay('DESIGNER'), useMay('TECHNICIAN')];
  const may = (action: VersionAction): boolean =>
    (action === 'startForm' ? mayFill : mayDesign) && LIFECYCLE[status].includes(action);
  const draft = draftOf(template);
  const publish = useAction(() => askToPublish(template, version, open));
  const start = useAction(() => startForm(id, openForm));
  const copy = useAction(() => createDraft(navigate, template, { fromVersionId: id }));
  const download = useAction(() => downloadTemplate(template, version));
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
      {may('publish') && <Button onClick={() => publish.isPending || publish.mutate()}>Publish</Button>}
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
        {template.versions.length > 1 && (
          <Menu.Item onClick={() => open({ dialog: 'compare' })}>Compare with another version</Menu.Item>
        )}
        {mayDesign && status === 'PUBLISHED' && versionBefore(template, version) && (
          <Menu.Item onClick={() => open({ dialog: 'upgrade' })}>Upgrade forms to this version</Menu.Item>
        )}
        <Menu.Item onClick={() => download.mutate()}>Export as a file</Menu.Item>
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
