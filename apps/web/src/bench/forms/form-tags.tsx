import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { StoredTags } from '../../fields/tags/stored-tags';
import { TagList } from '../../fields/tags/tags';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';

const TAGS = graphql(`
  query FormTags($id: ID!) {
    form(id: $id) {
      tags {
        key
        value
        propagate
      }
    }
  }
`);
const SET_TAGS = graphql(`
  mutation SetFormTags($id: ID!, $tags: [TagInput!]!) {
    setFormTags(id: $id, tags: $tags) {
      id
    }
  }
`);

export function FormTags({ id, readOnly }: { readonly id: string; readonly readOnly: boolean }): ReactNode {
  const read = async (): Promise<NonNullable<ResultOf<typeof TAGS>['form']>['tags']> =>
    (await send(TAGS, { id })).form?.tags ?? [];
  const { data: tags } = useQuery({ queryKey: ['form-tags', id], queryFn: read });
  if (!tags) return null;
  if (readOnly) return <TagList tags={tags} />;
  return (
    <div className="form-tags">
      <TagList tags={tags.filter(({ propagate }) => propagate)} />
      <StoredTags
        tags={tags.filter(({ propagate }) => !propagate)}
        readOnly={false}
        readLatest={read}
        save={(all) => send(SET_TAGS, { id, tags: all })}
      />
    </div>
  );
}
