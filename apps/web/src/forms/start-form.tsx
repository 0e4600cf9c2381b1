import { Select, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../api/graphql';
import { newId } from '../renderer/new-id';
import { router } from '../router';
import { ask } from '../shell/dialogs';
import { ErrorAlert } from '../shell/states';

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

function openForm(formId: string): Promise<void> {
  return router.navigate({ to: '/forms/$formId', params: { formId } });
}

export async function startForm(versionId: string): Promise<void> {
  await openForm((await send(CREATE, { input: { versionId } })).createForm.id);
}

export function askForNewForm(take: (formId: string) => Promise<void> = openForm): void {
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

export function VersionSelect(): ReactNode {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<{ value: string; label: string }>();
  const [search] = useDebouncedValue(typed === chosen?.label ? '' : typed, 200);
  const { data, error } = useQuery({
    queryKey: ['startable', search],
    queryFn: () => send(CHOICES, { search }),
    placeholderData: keepPreviousData,
  });
  const options = (data?.formTemplates.nodes ?? []).flatMap(({ name, versions }) =>
    versions
      .filter(({ status }) => status === 'PUBLISHED')
      .reverse()
      .map(({ id, number }) => ({ value: id, label: `${name} (version ${number})` })),
  );
  return (
    <Stack>
      <Select
        name="version"
        label="Template"
        placeholder="Type to search"
        data={chosen && !options.some(({ value }) => value === chosen.value) ? [chosen, ...options] : options}
        value={chosen?.value ?? null}
        onChange={(_, option) => setChosen(option ?? undefined)}
        onSearchChange={setTyped}
        nothingFoundMessage={data ? 'No published template has that name' : 'Loading…'}
        searchable
        selectFirstOptionOnChange
        allowDeselect={false}
        withAsterisk
        data-autofocus
      />
      {data && !search && options.length === 0 && (
        <Text size="sm" c="dimmed">
          No template is published yet. A designer does that on the Templates page.
        </Text>
      )}
      <ErrorAlert error={error} />
    </Stack>
  );
}
