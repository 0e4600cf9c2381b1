import { readUuid } from '@benchform/form-engine';
import { isSameTag, plainTags, storedTags, type TagInput, type TagModel } from '../../lab/tags/tags';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { loadTemplate } from '../../templates/templates/find-templates';
import { expectNotArchived } from './form-rules';
import type { Form } from './form.model';

/** A template's tags are never copied to its forms, so adding or removing one reaches them all at once. */
export async function tagsOfForm(context: RequestContext, form: Form): Promise<TagModel[]> {
  const own = storedTags(form);
  const template = (await loadTemplate(context, form.templateId)) ?? notFound('template');
  return [
    ...own,
    ...storedTags(template).filter((tag) => tag.propagate && !own.some((other) => isSameTag(tag, other))),
  ];
}

export async function setFormTags(
  { db }: RequestContext,
  sentId: string,
  sent: readonly TagInput[],
): Promise<Form> {
  // A client may send back the tags that it read, the template's among them.
  const tags = plainTags(sent.filter(({ propagate }) => !propagate));
  const where = { id: readUuid(sentId) ?? notFound('form') };
  expectNotArchived((await db.form.findUnique({ where })) ?? notFound('form'));
  return db.form.update({ where, data: { tags } });
}
