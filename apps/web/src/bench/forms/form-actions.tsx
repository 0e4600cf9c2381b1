import { Button, Menu, TextInput } from '@mantine/core';
import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { useMay } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { ActionMenu } from '../../platform/widgets/page-header';
import type { Numbered } from '../../worksheet/version/version';
import type { Autosave } from '../autosave/autosave';
import { STORED_FORM } from '../autosave/stored-form';
import { SignButton } from '../signatures/sign-dialog';
import { askToUpgrade } from '../upgrade/upgrade-dialog';
import { askToAmend } from './amendment';
import type { OpenedForm } from './opened-form';
import { ReasonInput } from './reason-input';
import { askToSubmit } from './submit';

const RENAME = graphql(
  `
    mutation RenameForm($id: ID!, $name: String!, $reason: String) {
      renameForm(id: $id, name: $name, reason: $reason) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);
const ARCHIVE = graphql(
  `
    mutation ArchiveForm($id: ID!, $reason: String) {
      archiveForm(id: $id, reason: $reason) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);
const UNARCHIVE = graphql(
  `
    mutation UnarchiveForm($id: ID!) {
      unarchiveForm(id: $id) {
        ...StoredForm
      }
    }
  `,
  [STORED_FORM],
);

interface FormActionsProps {
  readonly autosave: Autosave;
  readonly isAmending: boolean;
  readonly version: OpenedForm['version'];
  readonly showHistory: () => void;
  readonly menuItems: ReactNode;
}

export function FormActions({
  autosave,
  isAmending,
  version,
  showHistory,
  menuItems,
}: FormActionsProps): ReactNode {
  const { id, name, status, archived } = autosave.stored;
  const mayFill = useMay('TECHNICIAN');
  const mayChange = mayFill && !archived;
  const unarchive = useAction(async () => autosave.adopt((await send(UNARCHIVE, { id })).unarchiveForm));
  const latest = version.template.latestPublished;
  const later = useMay('DESIGNER') && !archived && latest && latest.number > version.number && latest;
  const upgrade = useAction((to: Numbered) => askToUpgrade(autosave, version, to));
  const submit = useAction(() => askToSubmit(autosave));

  const rename = (): void =>
    ask({
      title: 'Rename the form',
      submitLabel: 'Rename',
      inputs: (
        <>
          <TextInput name="name" label="Name" defaultValue={name} required data-autofocus />
          {status === 'SUBMITTED' && (
            <ReasonInput description="Any signature on the form is superseded." required />
          )}
        </>
      ),
      act: async (sent) =>
        autosave.adopt((await send(RENAME, { id, name: sent('name'), reason: sent('reason') })).renameForm),
    });
  const archive = (): void =>
    ask({
      title: 'Archive the form?',
      text: 'It leaves the list and becomes read-only. Nothing is deleted, and you can undo this.',
      submitLabel: 'Archive',
      inputs: <ReasonInput data-autofocus />,
      act: async (sent) => {
        await autosave.sync();
        autosave.adopt((await send(ARCHIVE, { id, reason: sent('reason') })).archiveForm);
      },
    });

  return (
    <>
      <Button variant="default" leftSection={<History size={16} />} onClick={showHistory}>
        History
      </Button>
      <ActionMenu label="Form actions">
        <Menu.Item onClick={() => print()}>Print</Menu.Item>
        {mayChange && <Menu.Item onClick={rename}>Rename</Menu.Item>}
        {later && (
          <Menu.Item onClick={() => upgrade.mutate(later)}>Upgrade to version {later.number}</Menu.Item>
        )}
        {mayChange && <Menu.Item onClick={archive}>Archive</Menu.Item>}
        {mayFill && archived && <Menu.Item onClick={() => unarchive.mutate()}>Unarchive</Menu.Item>}
        {menuItems}
      </ActionMenu>
      {mayChange && status === 'DRAFT' && (
        <Button onClick={() => submit.isPending || submit.mutate()}>Submit</Button>
      )}
      {mayChange && status === 'SUBMITTED' && !isAmending && (
        <>
          <Button variant="default" onClick={() => askToAmend(autosave)}>
            Amend
          </Button>
          <SignButton autosave={autosave} />
        </>
      )}
    </>
  );
}
