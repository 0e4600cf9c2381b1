import { Anchor, Menu } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi, Link, useNavigate } from '@tanstack/react-router';
import { ClipboardList } from 'lucide-react';
import type { ReactNode } from 'react';
import { FormsTable, useForms } from '../../bench/forms/forms-table';
import { targets } from '../../fields/references/targets';
import { StoredTags } from '../../fields/tags/stored-tags';
import { graphql, type ResultOf, send, type VariablesOf } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { counted, formatInstant } from '../../platform/locale';
import { useMay } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { InlineText } from '../../platform/widgets/inline-text';
import { ActionMenu, PageHeader } from '../../platform/widgets/page-header';
import { Empty, Missing, Waiting } from '../../platform/widgets/states';
import { StatusBadge } from '../../platform/widgets/status-badge';

const READ = graphql(`
  query LabObject($id: ID!) {
    labObject(id: $id) {
      id
      kind
      name
      externalId
      archived
      createdAt
      tags {
        key
        value
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateLabObject($id: ID!, $input: UpdateLabObjectInput!) {
    updateLabObject(id: $id, input: $input) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteLabObject($id: ID!) {
    deleteLabObject(id: $id)
  }
`);

const route = getRouteApi('/app/lab-objects/$objectId');

export function LabObjectPage(): ReactNode {
  const { objectId: id } = route.useParams();
  const query = useQuery({
    queryKey: ['lab-object', id],
    queryFn: () => send(READ, { id }),
  });
  const { data } = query;
  if (!data) return <Waiting query={query} />;
  return data.labObject ? <Details key={id} object={data.labObject} /> : <Missing what="lab object" />;
}

function Details({
  object,
}: {
  readonly object: NonNullable<ResultOf<typeof READ>['labObject']>;
}): ReactNode {
  const navigate = useNavigate();
  const { id, name, kind, externalId, archived, createdAt, tags } = object;
  const mayKeep = useMay('TECHNICIAN');
  const mayAudit = useMay('ADMIN');
  const forms = useForms({ refersTo: id });
  const update = (input: VariablesOf<typeof UPDATE>['input']): Promise<void> =>
    send(UPDATE, { id, input }).then(() => targets.forget(id));
  const archive = useAction(() => update({ archived: !archived }));
  const remove = (): void =>
    ask({
      title: `Delete ${name}?`,
      text: 'This works only if no form has ever referred to it.',
      submitLabel: 'Delete',
      danger: true,
      act: () => send(DELETE, { id }).then(() => navigate({ to: '/lab-objects' })),
    });

  return (
    <>
      <PageHeader
        title={name}
        heading={
          mayKeep ? (
            <InlineText label="Name" value={name} save={(text) => update({ name: text })} />
          ) : undefined
        }
      >
        {archived && <StatusBadge status="ARCHIVED" />}
        {mayKeep && (
          <ActionMenu label="Lab object actions">
            <Menu.Item onClick={() => archive.mutate()}>{archived ? 'Unarchive' : 'Archive'}</Menu.Item>
            <Menu.Item color="red" onClick={remove}>
              Delete
            </Menu.Item>
          </ActionMenu>
        )}
      </PageHeader>
      <div className="with-sidebar">
        <FormsTable
          title={forms.items ? `Used by ${counted(forms.total, 'form')}` : 'Used by'}
          pages={forms}
          empty={
            <Empty
              icon={ClipboardList}
              title="No form names it"
              text="A form names it through a field of the type Lab object."
            />
          }
        />
        <aside className="sidebar" aria-label="About the lab object">
          <section>
            <h2>Kind</h2>
            <p>{kind}</p>
          </section>
          <section>
            <h2>Outside id</h2>
            {mayKeep ? (
              <InlineText
                label="Outside id"
                placeholder="None"
                value={externalId ?? ''}
                save={(text) => update({ externalId: text })}
              />
            ) : (
              <p>{externalId ?? 'None'}</p>
            )}
          </section>
          <section>
            <h2>Tags</h2>
            <StoredTags
              tags={tags}
              readOnly={!mayKeep}
              readLatest={async () => (await send(READ, { id })).labObject?.tags}
              save={(all) => update({ tags: all })}
            />
          </section>
          <section>
            <h2>Created</h2>
            <p>{formatInstant(createdAt)}</p>
            {mayAudit && (
              <Anchor
                size="sm"
                renderRoot={(props) => <Link {...props} to="/admin/audit" search={{ subject: id }} />}
              >
                Its changes in the audit log
              </Anchor>
            )}
          </section>
        </aside>
      </div>
    </>
  );
}
