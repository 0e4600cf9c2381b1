import { templateTags } from '../../lab/tags/tags';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText, requiredText } from '../../platform/graphql/text-input';
import { lockTemplate } from './find-templates';
import { recordTemplate } from './record-template';
import type { Template, UpdateFormTemplateInput } from './template.model';

export function updateTemplate(
  { db, caller }: RequestContext,
  id: string,
  input: UpdateFormTemplateInput,
): Promise<Template> {
  const name = input.name == null ? undefined : requiredText('name', input.name);
  const description =
    input.description === undefined ? undefined : optionalText('description', input.description);
  const tags = input.tags === undefined ? undefined : templateTags(input.tags);
  return db.$transaction(async (tx) => {
    const template = await lockTemplate(tx, id);
    const updated = await tx.formTemplate.update({
      where: { id: template.id },
      data: { name, description, tags },
    });
    await recordTemplate(tx, caller, 'template.changed', template, updated);
    return updated;
  });
}
