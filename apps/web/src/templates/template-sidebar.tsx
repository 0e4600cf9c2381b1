import { Anchor, Group, Pill, TagsInput } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useMay } from '../account/session';
import { useAction } from '../api/use-action';
import { InlineText } from '../shell/inline-text';
import { counted, formatInstant } from '../shell/locale';
import { type Template, updateTemplate } from './template';

export function TemplateSidebar({ template }: { readonly template: Template }): ReactNode {
  const mayDesign = useMay('DESIGNER');
  const { id, description, createdBy, createdAt, forms } = template;
  return (
    <aside className="template-sidebar" aria-label="About the template">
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
          {createdBy.name}, {formatInstant(createdAt)}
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
  const known = new Map(template.tags.map((tag) => [tag.value ? `${tag.key}: ${tag.value}` : tag.key, tag]));
  const read = (text: string): { key: string; value: string } => {
    const [key = '', ...value] = text.split(':');
    return known.get(text) ?? { key, value: value.join(':') };
  };
  const save = useAction((texts: string[]) => updateTemplate(template, { tags: texts.map(read) }));
  const shown = save.isPending ? save.variables : [...known.keys()];
  if (!readOnly)
    return (
      <TagsInput
        aria-label="Tags"
        placeholder="key: value"
        splitChars={[]}
        value={shown}
        onChange={save.mutate}
      />
    );
  return (
    <Group gap={4}>{shown.length > 0 ? shown.map((text) => <Pill key={text}>{text}</Pill>) : 'None'}</Group>
  );
}
