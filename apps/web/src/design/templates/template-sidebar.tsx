import { Anchor, Checkbox, Stack } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { StoredTags } from '../../fields/tags/stored-tags';
import { tagText } from '../../fields/tags/tags';
import { useAction } from '../../platform/api/use-action';
import { counted, formatInstant } from '../../platform/locale';
import { useMay } from '../../platform/session/session';
import { InlineText } from '../../platform/widgets/inline-text';
import { readTemplate, type Template, updateTemplate } from './template';

export function TemplateSidebar({ template }: { readonly template: Template }): ReactNode {
  const mayDesign = useMay('DESIGNER');
  const { id, description, createdBy, createdAt, forms } = template;
  return (
    <aside className="sidebar" aria-label="About the template">
      <section>
        <h2>Description</h2>
        {mayDesign ? (
          <InlineText
            multiline
            label="Description"
            placeholder="Say what it is for"
            value={description ?? ''}
            save={(text) => updateTemplate(template, { description: text })}
          />
        ) : (
          <p>{description ?? 'None'}</p>
        )}
      </section>
      <section>
        <h2>Tags</h2>
        <Tags template={template} readOnly={!mayDesign} />
      </section>
      <section>
        <h2>Created</h2>
        <p>
          {createdBy.label}, {formatInstant(createdAt)}
        </p>
      </section>
      <section>
        <h2>Used by</h2>
        <Anchor size="sm" renderRoot={(props) => <Link {...props} to="/forms" search={{ template: id }} />}>
          {counted(forms.totalCount, 'form')}
        </Anchor>
      </section>
    </aside>
  );
}

function Tags({
  template,
  readOnly,
}: {
  readonly template: Template;
  readonly readOnly: boolean;
}): ReactNode {
  const readLatest = async (): Promise<Template['tags']> => (await readTemplate(template.id))?.tags ?? [];
  const mark = useAction(async ({ text, propagate }: { text: string; propagate: boolean }) =>
    updateTemplate(template, {
      tags: (await readLatest()).map((tag) => (tagText(tag) === text ? { ...tag, propagate } : tag)),
    }),
  );
  return (
    <Stack gap="xs">
      <StoredTags
        tags={template.tags}
        readOnly={readOnly}
        readLatest={readLatest}
        save={(tags) => updateTemplate(template, { tags })}
      />
      {!readOnly &&
        template.tags.map((tag, index) => (
          <Checkbox
            key={index}
            size="xs"
            label={`Show ${tagText(tag)} on its forms`}
            checked={
              mark.isPending && mark.variables.text === tagText(tag)
                ? mark.variables.propagate
                : tag.propagate === true
            }
            onChange={({ target }) => mark.mutate({ text: tagText(tag), propagate: target.checked })}
          />
        ))}
    </Stack>
  );
}
