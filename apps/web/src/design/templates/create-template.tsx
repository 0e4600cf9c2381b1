import type { FieldInput, TemplateFile } from '@benchform/form-engine';
import { Textarea, TextInput } from '@mantine/core';
import { graphql, send, type VariablesOf } from '../../platform/api/graphql';
import { router } from '../../app/router';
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

export async function createTemplate({ name, description, tags, fields }: TemplateFile): Promise<void> {
  const { createFormTemplate } = await send(CREATE, {
    input: { name, description, tags: tags && [...tags], fields: fields.map(sendable) },
  });
  await router.navigate({ to: '/templates/$templateId', params: { templateId: createFormTemplate.id } });
}

export function askToCreateTemplate(): void {
  ask({
    title: 'New template',
    submitLabel: 'Create template',
    inputs: (
      <>
        <TextInput name="name" label="Name" required autoComplete="off" data-autofocus />
        <Textarea name="description" label="Description" rows={3} />
      </>
    ),
    act: (sent) => createTemplate({ name: sent('name'), description: sent('description'), fields: [] }),
  });
}
