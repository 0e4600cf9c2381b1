import { Refusal } from '@benchform/form-engine';
import {
  type GraphQLFieldConfigMap,
  type GraphQLFieldResolver,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLSchema,
} from 'graphql';
import { loadForm } from '../../forms/forms/find-forms';
import { contentOf } from '../../forms/forms/form-content';
import { tagsOfForm } from '../../forms/forms/form-tags';
import type { FormFilter, FormOrder } from '../../forms/forms/form.inputs';
import type { Form } from '../../forms/forms/form.model';
import { listForms } from '../../forms/query/list-forms';
import { loadActor } from '../../identity/access/actors';
import type { PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import type { BoundName } from '../../templates/typed-names/bind-names';
import { loadVersion } from '../../templates/versions/find-versions';
import type { FrozenVersion } from '../../templates/versions/frozen-versions';
import { boundFilter, boundTo, fieldIdOf } from './bound-filter';
import { type Source, valuesType } from './values-type';

/** What differs from the main schema's field. With no `resolve`, the field reads the property of its name. */
type Own<Parent, Args = never> = {
  type?: GraphQLOutputType;
  resolve?: GraphQLFieldResolver<Parent, RequestContext, Args>;
};

/** Takes its types, arguments and descriptions from the main schema, so the two cannot drift apart. */
export function buildTypedSchema(
  main: GraphQLSchema,
  templateId: string,
  names: readonly BoundName[],
  versions: readonly FrozenVersion[],
): GraphQLSchema {
  const partOf = <Parent>(
    name: string,
    plain: string[],
    own: Record<string, Own<Parent>> = {},
  ): GraphQLObjectType => {
    const { fields, description } = (main.getType(name) as GraphQLObjectType).toConfig();
    const kept = [...plain, ...Object.keys(own)].map((key) => [
      key,
      { ...fields[key], resolve: undefined, ...own[key] },
    ]);
    return new GraphQLObjectType({
      name,
      description,
      fields: Object.fromEntries(kept) as GraphQLFieldConfigMap<unknown, unknown>,
    });
  };
  const listOf = (type: GraphQLObjectType): GraphQLOutputType =>
    new GraphQLNonNull(new GraphQLList(new GraphQLNonNull(type)));

  // A version published since this schema was built has values that it would give as null.
  const sourceOf = async (form: Form, context: RequestContext): Promise<Source> => {
    if (!versions.some(({ id }) => id === form.versionId))
      throw new Refusal('CONFLICT', 'A version has just been published. Ask again.');
    return { versionId: form.versionId, cells: (await contentOf(context, form)).values };
  };

  const form = partOf<Form>(
    'Form',
    ['id', 'name', 'status', 'archived', 'flag', 'revision', 'createdAt', 'updatedAt'],
    {
      version: {
        type: new GraphQLNonNull(partOf('TemplateVersion', ['id', 'number', 'status', 'publishedAt'])),
        resolve: ({ versionId }, _, context) => loadVersion(context, versionId),
      },
      values: {
        type: new GraphQLNonNull(valuesType(names, versions, main.getType('Tag') as GraphQLOutputType)),
        resolve: (parent, _, context) => sourceOf(parent, context),
      },
      issues: { resolve: async (parent, _, context) => (await contentOf(context, parent)).issues },
      tags: { resolve: (parent, _, context) => tagsOfForm(context, parent) },
      createdBy: { resolve: ({ createdById }, _, context) => loadActor(context, createdById) },
    },
  );
  const edge = partOf('FormEdge', ['cursor'], { node: { type: new GraphQLNonNull(form) } });
  const connection = partOf('FormConnection', ['pageInfo', 'totalCount'], {
    nodes: { type: listOf(form) },
    edges: { type: listOf(edge) },
  });

  const query = partOf('Query', [], {
    form: {
      type: form,
      resolve: async (_, { id }: { id: string }, context) => {
        const found = await loadForm(context, id);
        return found?.templateId === templateId ? found : null;
      },
    },
    forms: {
      type: new GraphQLNonNull(connection),
      resolve: (
        _,
        { filter, orderBy, ...page }: PageArgs & { filter?: FormFilter | null; orderBy?: FormOrder | null },
        context,
      ) => {
        if ((filter?.templateId?.toLowerCase() ?? templateId) !== templateId)
          throw new Refusal('BAD_USER_INPUT', 'This address serves one template. Leave `templateId` out.');
        const where = filter?.where && boundFilter(names, filter.where);
        const sorted = boundTo(names, '', orderBy?.field);
        return listForms(
          context,
          { ...filter, templateId, where },
          { ...orderBy, field: (sorted && fieldIdOf(sorted)) ?? orderBy?.field },
          page,
        );
      },
    },
  });
  return new GraphQLSchema({ query });
}
