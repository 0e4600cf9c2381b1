import './templates.css';
import { ActionIcon, Group, Menu, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import { getRouteApi, Link, useNavigate } from '@tanstack/react-router';
import { LayoutTemplate, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { TagFilter, tagFilterOf } from '../../fields/tags/tag-filter';
import { TagList } from '../../fields/tags/tags';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { useMay } from '../../platform/session/session';
import { Filters, SearchBox, useSetFilters } from '../../platform/widgets/filters';
import { ListCard } from '../../platform/widgets/list-card';
import { ActionMenu, PageHeader } from '../../platform/widgets/page-header';
import { Empty, NothingFound } from '../../platform/widgets/states';
import { StatusBadge } from '../../platform/widgets/status-badge';
import { chooseTemplateFile } from './choose-file';
import { askToCreateTemplate, createTemplate } from './create-template';
import { Examples } from './examples';

const TEMPLATES = graphql(`
  query Templates($search: String, $tags: [TagInput!], $after: String) {
    formTemplates(search: $search, tags: $tags, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        description
        createdAt
        tags {
          key
          value
        }
        draft {
          number
        }
        latestPublished {
          number
        }
        forms(first: 0) {
          totalCount
        }
      }
    }
  }
`);

const route = getRouteApi('/app/templates');

export function TemplatesPage(): ReactNode {
  const navigate = useNavigate();
  const { search, tag } = route.useSearch();
  const setFilter = useSetFilters<{ search?: string; tag?: string }>();
  const mayDesign = useMay('DESIGNER');
  const pages = usePages(
    ['templates', search, tag],
    async (after) => (await send(TEMPLATES, { search, tags: tagFilterOf(tag), after })).formTemplates,
  );
  const importFile = useAction(async () => {
    const file = await chooseTemplateFile();
    if (file) await createTemplate(navigate, file);
  });

  const invitation = mayDesign
    ? 'Create one with the + button, or start from an example and change it.'
    : 'A designer creates them here.';
  const empty = (
    <Empty
      icon={LayoutTemplate}
      title="No templates yet"
      text={`A template holds the fields and formulas of a form. ${invitation}`}
    >
      {mayDesign && <Examples navigate={navigate} />}
    </Empty>
  );
  return (
    <>
      <PageHeader title="Form Templates">
        {mayDesign && (
          <>
            <ActionMenu label="More ways to create a template">
              <Menu.Item onClick={() => importFile.mutate()}>Import from a file</Menu.Item>
              <Menu.Item
                onClick={() =>
                  modals.open({
                    title: 'Start from an example',
                    size: 'lg',
                    children: <Examples navigate={navigate} />,
                  })
                }
              >
                Start from an example
              </Menu.Item>
            </ActionMenu>
            <ActionIcon
              variant="filled"
              color="brand"
              aria-label="New template"
              title="New template"
              onClick={() => askToCreateTemplate(navigate)}
            >
              <Plus size={18} />
            </ActionIcon>
          </>
        )}
      </PageHeader>
      <Filters pages={pages} noun="template">
        <SearchBox label="Search templates" value={search} onChange={(text) => setFilter({ search: text })} />
        <TagFilter value={tag} onChange={(chosen) => setFilter({ tag: chosen })} />
      </Filters>
      <ListCard
        pages={pages}
        columns={['Name', 'Versions', 'Forms', 'Created']}
        empty={(search ?? tag) ? <NothingFound /> : empty}
      >
        {({ id, name, description, latestPublished, draft, forms, createdAt, tags }) => (
          <tr key={id}>
            <td>
              <Link to="/templates/$templateId" params={{ templateId: id }} className="row-link">
                {name}
              </Link>
              <Text size="sm" c="dimmed" lineClamp={1}>
                {description}
              </Text>
              <TagList tags={tags} />
            </td>
            <td className="narrow">
              <Group gap={6} wrap="nowrap">
                {latestPublished && <StatusBadge status="PUBLISHED" prefix={`v${latestPublished.number}`} />}
                {draft && <StatusBadge status="DRAFT" prefix={`v${draft.number}`} />}
                {!latestPublished && !draft && <span className="dimmed">None in use</span>}
              </Group>
            </td>
            <td className="narrow">{forms.totalCount}</td>
            <td className="narrow dimmed">{formatInstant(createdAt)}</td>
          </tr>
        )}
      </ListCard>
    </>
  );
}
