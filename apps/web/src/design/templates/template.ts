import { getRouteApi } from '@tanstack/react-router';
import { graphql, type ResultOf, send, type VariablesOf } from '../../platform/api/graphql';

const TEMPLATE = graphql(`
  query Template($id: ID!) {
    formTemplate(id: $id) {
      id
      name
      description
      tags {
        key
        value
        propagate
      }
      notes(first: 0) {
        totalCount
      }
      noteTemplates(first: 0) {
        totalCount
      }
      createdAt
      createdBy {
        label
      }
      versions {
        id
        number
        status
        revision
      }
      forms(first: 0) {
        totalCount
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateTemplate($id: ID!, $input: UpdateFormTemplateInput!) {
    updateFormTemplate(id: $id, input: $input) {
      id
    }
  }
`);

export type Template = NonNullable<ResultOf<typeof TEMPLATE>['formTemplate']>;

export const templateRoute = getRouteApi('/app/templates/$templateId');

export async function readTemplate(id: string): Promise<Template | null> {
  return (await send(TEMPLATE, { id })).formTemplate;
}

export function updateTemplate(
  { id }: Template,
  input: VariablesOf<typeof UPDATE>['input'],
): Promise<unknown> {
  return send(UPDATE, { id, input });
}

export function draftOf({ versions }: Template): Template['versions'][number] | undefined {
  return versions.find(({ status }) => status === 'DRAFT');
}

export function versionBefore(
  { versions }: Template,
  { number }: { readonly number: number },
): Template['versions'][number] | undefined {
  return versions.findLast((other) => other.number < number);
}
