import { TextInput } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { newId } from '../../platform/new-id';
import { ask } from '../../platform/widgets/dialogs';
import { type Found, SearchSelect } from '../../platform/widgets/search-select';

const CREATE = graphql(`
  mutation CreateForm($input: CreateFormInput!) {
    createForm(input: $input) {
      id
    }
  }
`);
const CHOICES = graphql(`
  query StartableVersions($search: String) {
    formTemplates(search: $search, first: 200) {
      nodes {
        name
        versions {
          id
          number
          status
        }
      }
    }
  }
`);

type TakeForm = (formId: string) => Promise<void>;

export function useOpenForm(): TakeForm {
  const navigate = useNavigate();
  return (formId) => navigate({ to: '/forms/$formId', params: { formId } });
}

export async function startForm(versionId: string, take: TakeForm): Promise<void> {
  await take((await send(CREATE, { input: { versionId } })).createForm.id);
}

export function askForNewForm(take: TakeForm): void {
  // Forms are never deleted, so trying again after a lost answer must not make a second one.
  const attempt = newId();
  ask({
    title: 'Start a form',
    submitLabel: 'Start form',
    inputs: (
      <>
        <VersionSelect />
        <TextInput
          name="name"
          label="Name"
          description="Such as the lot or sample. Left empty, it is the template's name."
          autoComplete="off"
        />
      </>
    ),
    act: async (sent) => {
      const [versionId, name] = [sent('version'), sent('name')];
      if (!versionId) throw new Error('Choose a template from the list.');
      await take(
        (
          await send(CREATE, {
            input: { versionId, name, idempotencyKey: `${attempt} ${versionId} ${name}` },
          })
        ).createForm.id,
      );
    },
  });
}

async function findVersions(search: string): Promise<Found[]> {
  return (await send(CHOICES, { search })).formTemplates.nodes.flatMap(({ name, versions }) =>
    versions
      .filter(({ status }) => status === 'PUBLISHED')
      .reverse()
      .map(({ id, number }) => ({ value: id, label: `${name} (version ${number})` })),
  );
}

export function VersionSelect(): ReactNode {
  return (
    <SearchSelect
      name="version"
      label="Template"
      find={findVersions}
      nothingFound={(search) =>
        search
          ? 'No published template has that name'
          : 'No template is published yet. A designer does that on the Templates page.'
      }
      withAsterisk
      data-autofocus
    />
  );
}
