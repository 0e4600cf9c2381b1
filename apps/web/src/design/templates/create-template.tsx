import type { FieldInput, TemplateFile } from '@benchform/form-engine';
import { Textarea, TextInput } from '@mantine/core';
import type { NavigateFn } from '@tanstack/react-router';
import { graphql, send, type VariablesOf } from '../../platform/api/graphql';
import { ask } from '../../platform/widgets/dialogs';

const CREATE = graphql(`
  mutation CreateTemplate($input: CreateFormTemplateInput!) {
    createFormTemplate(input: $input) {
      id
    }
  }
`);

type Input = VariablesOf<typeof CREATE>['input'];

type SentField = NonNullable<Input['fields']>[number];

/** The engine's lists are read-only and the generated ones are not; the shape is the same. */
export function sendable(field: FieldInput): SentField {
  return field as SentField;
}

export function sendableCases({ testCases }: Pick<TemplateFile, 'testCases'>): Input['testCases'] {
  return testCases as Input['testCases'];
}

export async function createTemplate(navigate: NavigateFn, file: TemplateFile): Promise<void> {
  const { name, description, tags, fields } = file;
  const { createFormTemplate } = await send(CREATE, {
    input: {
      name,
      description,
      tags: tags && [...tags],
      fields: fields.map(sendable),
      testCases: sendableCases(file),
    },
  });
  await navigate({ to: '/templates/$templateId', params: { templateId: createFormTemplate.id } });
}

export function askToCreateTemplate(navigate: NavigateFn): void {
  ask({
    title: 'New template',
    submitLabel: 'Create template',
    inputs: (
      <>
        <TextInput name="name" label="Name" required autoComplete="off" data-autofocus />
        <Textarea name="description" label="Description" rows={3} />
      </>
    ),
    act: (sent) =>
      createTemplate(navigate, { name: sent('name'), description: sent('description'), fields: [] }),
  });
}
