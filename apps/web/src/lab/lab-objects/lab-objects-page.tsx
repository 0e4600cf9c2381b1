import { Button, TextInput } from '@mantine/core';
import { getRouteApi, Link } from '@tanstack/react-router';
import { Beaker, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { TagFilter, tagFilterOf } from '../../fields/tags/tag-filter';
import { TagList } from '../../fields/tags/tags';
import { graphql, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { useMay } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { Filters, SearchBox, SelectFilter, TickFilter, useSetFilters } from '../../platform/widgets/filters';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty, NothingFound } from '../../platform/widgets/states';
import { KindInput, useKinds } from './kinds';

const LIST = graphql(`
  query LabObjects($filter: LabObjectFilter, $after: String) {
    labObjects(filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        kind
        name
        externalId
        tags {
          key
          value
        }
      }
    }
  }
`);
const CREATE = graphql(`
  mutation CreateLabObject($input: CreateLabObjectInput!) {
    createLabObject(input: $input) {
      id
    }
  }
`);

const route = getRouteApi('/app/lab-objects');

function askToCreate(kind: string | undefined): void {
  ask({
    title: 'New lab object',
    submitLabel: 'Create',
    inputs: (
      <>
        <TextInput
          name="name"
          label="Name"
          description="For a credential, its name only. Never enter a secret."
          required
          autoComplete="off"
          data-autofocus
        />
        <KindInput
          name="kind"
          defaultValue={kind}
          description="Pick one, or type a kind of your own. It cannot be changed later."
          required
        />
        <TextInput
          name="externalId"
          label="Outside id"
          description="Its barcode, or its id in another system."
          autoComplete="off"
        />
      </>
    ),
    act: (sent) =>
      send(CREATE, { input: { name: sent('name'), kind: sent('kind'), externalId: sent('externalId') } }),
  });
}

export function LabObjectsPage(): ReactNode {
  const filters = route.useSearch();
  const { search, kind, tag, archived } = filters;
  const setFilter = useSetFilters<typeof filters>();
  const filter = { search, kind, tags: tagFilterOf(tag), archived: Boolean(archived) };
  const pages = usePages(
    ['lab-objects', filter],
    async (after) => (await send(LIST, { filter, after })).labObjects,
  );
  const kinds = useKinds();
  const mayKeep = useMay('TECHNICIAN');
  const empty = (
    <Empty
      icon={Beaker}
      title="No lab objects yet"
      text="Register samples, instruments and reagents here, so that forms can name them."
    />
  );

  return (
    <>
      <PageHeader title="Lab objects">
        {mayKeep && (
          <Button leftSection={<Plus size={16} />} onClick={() => askToCreate(kind)}>
            New lab object
          </Button>
        )}
      </PageHeader>
      <Filters pages={pages} noun="lab object">
        <SearchBox
          label="Search lab objects"
          value={search}
          onChange={(text) => setFilter({ search: text })}
        />
        <SelectFilter
          label="Kind"
          data={[{ value: '', label: 'Any kind' }, ...kinds]}
          value={kind}
          onChange={(value) => setFilter({ kind: value })}
        />
        <TagFilter value={tag} onChange={(chosen) => setFilter({ tag: chosen })} />
        <TickFilter label="Archived" value={archived} onChange={(value) => setFilter({ archived: value })} />
      </Filters>
      <ListCard
        pages={pages}
        columns={['Name', 'Kind', 'Outside id', 'Tags']}
        empty={Object.values(filters).some(Boolean) ? <NothingFound /> : empty}
      >
        {(object) => (
          <tr key={object.id}>
            <td>
              <Link to="/lab-objects/$objectId" params={{ objectId: object.id }} className="row-link">
                {object.name}
              </Link>
            </td>
            <td className="short">{object.kind}</td>
            <td className="dimmed short">{object.externalId}</td>
            <td>
              <TagList tags={object.tags} />
            </td>
          </tr>
        )}
      </ListCard>
    </>
  );
}
