import type { TemplateFile } from '@benchform/form-engine';
import type { NavigateFn } from '@tanstack/react-router';
import { graphql, send } from '../../platform/api/graphql';
import { refresh } from '../../platform/api/use-action';
import { ask } from '../../platform/widgets/dialogs';
import { chooseTemplateFile } from '../templates/choose-file';
import { sendable, sendableCases } from '../templates/create-template';
import { draftOf, type Template } from '../templates/template';

const CREATE = graphql(`
  mutation CreateDraft(
    $templateId: ID!
    $fromVersionId: ID
    $fields: [FieldInput!]
    $testCases: [TestCaseInput!]
  ) {
    createDraft(
      templateId: $templateId
      fromVersionId: $fromVersionId
      fields: $fields
      testCases: $testCases
    ) {
      number
    }
  }
`);
const SET_FIELDS = graphql(`
  mutation SetFields($id: ID!, $fields: [FieldInput!]!, $testCases: [TestCaseInput!], $baseRevision: Int) {
    setFields(versionId: $id, fields: $fields, testCases: $testCases, baseRevision: $baseRevision) {
      number
    }
  }
`);

async function show(
  navigate: NavigateFn,
  { id }: Template,
  { number }: { readonly number: number },
): Promise<void> {
  await refresh();
  await navigate({
    to: '/templates/$templateId',
    params: { templateId: id },
    search: { version: String(number) },
  });
}

export async function createDraft(
  navigate: NavigateFn,
  template: Template,
  from: { fromVersionId?: string } & Partial<Pick<TemplateFile, 'fields' | 'testCases'>> = {},
): Promise<void> {
  const variables = {
    templateId: template.id,
    fromVersionId: from.fromVersionId,
    fields: from.fields?.map(sendable),
    testCases: sendableCases(from),
  };
  await show(navigate, template, (await send(CREATE, variables)).createDraft);
}

export async function importDraft(navigate: NavigateFn, template: Template): Promise<void> {
  const file = await chooseTemplateFile();
  const draft = draftOf(template);
  if (!file) return;
  if (!draft) return createDraft(navigate, template, file);
  const replaced = file.testCases ? 'fields and test cases' : 'fields';
  ask({
    title: `Replace the ${replaced} of version ${draft.number}?`,
    text: `A template has one draft at a time. Its ${replaced} are replaced by those in the file.`,
    submitLabel: `Replace ${replaced}`,
    danger: true,
    act: async () => {
      const variables = {
        id: draft.id,
        baseRevision: draft.revision,
        fields: file.fields.map(sendable),
        testCases: sendableCases(file),
      };
      await show(navigate, template, (await send(SET_FIELDS, variables)).setFields);
    },
  });
}
