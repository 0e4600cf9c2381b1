import { acceptFields } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { templateTags } from '../../lab/tags/tags';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText, requiredText } from '../../platform/graphql/text-input';
import { insertDraft } from '../versions/create-draft';
import { recordTemplate } from './record-template';
import type { CreateFormTemplateInput, Template } from './template.model';

export function createTemplate(
  { db, caller }: RequestContext,
  input: CreateFormTemplateInput,
): Promise<Template> {
  const name = requiredText('name', input.name);
  const description = optionalText('description', input.description);
  const tags = templateTags(input.tags);
  const fields = acceptFields(input.fields ?? [], [], randomUUID);
  return db.$transaction(async (tx) => {
    const template = await tx.formTemplate.create({
      data: { name, description, tags, createdById: caller.id },
    });
    await recordTemplate(tx, caller, 'template.created', null, template);
    await insertDraft(tx, template, caller, fields, input.testCases);
    return template;
  });
}
