import { Badge, Group } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { TagList } from '../../fields/tags/tags';
import { graphql, type ResultOf, send, type VariablesOf } from '../../platform/api/graphql';
import { type Pages, usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { useUser } from '../../platform/session/session';
import { ListCard, type ListCardProps } from '../../platform/widgets/list-card';
import { FlagBadge, StatusBadge } from '../../platform/widgets/status-badge';
import { formsWithUnsavedWork } from '../autosave/unsaved-work';
import { SignedBadge } from '../signatures/signed-badge';

export const LISTED_FORMS = graphql(`
  fragment ListedForms on FormConnection {
    totalCount
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      id
      name
      status
      archived
      flag
      updatedAt
      tags {
        key
        value
      }
      signatures {
        meaning
        supersededBy
        changedSince {
          __typename
        }
      }
      createdBy {
        label
      }
      version {
        number
        template {
          name
        }
      }
    }
  }
`);

const FORMS = graphql(
  `
    query Forms($filter: FormFilter, $after: String) {
      forms(filter: $filter, orderBy: { direction: DESC }, after: $after) {
        ...ListedForms
      }
    }
  `,
  [LISTED_FORMS],
);

export type FormFilter = VariablesOf<typeof FORMS>['filter'];
type ListedForm = ResultOf<typeof FORMS>['forms']['nodes'][number];

export function useForms(filter: FormFilter): Pages<ListedForm> {
  return usePages(['forms', filter], async (after) => (await send(FORMS, { filter, after })).forms);
}

export function FormsTable(list: Pick<ListCardProps<ListedForm>, 'pages' | 'title' | 'empty'>): ReactNode {
  const unsaved = formsWithUnsavedWork(useUser().id);
  return (
    <ListCard {...list} columns={['Name', 'Template', 'Status', 'Started by', 'Last changed']}>
      {({ id, name, version, status, archived, flag, signatures, tags, createdBy, updatedAt }) => (
        <tr key={id}>
          <td className="short">
            <Link to="/forms/$formId" params={{ formId: id }} className="row-link">
              {name}
            </Link>
            {unsaved.has(id) && (
              <Badge color="red" ml="xs">
                Unsaved work on this device
              </Badge>
            )}
            <TagList tags={tags} />
          </td>
          <td className="short">
            {version.template.name} <span className="dimmed">v{version.number}</span>
          </td>
          <td className="narrow">
            <Group gap={4} w="max-content" maw={180}>
              <StatusBadge status={archived ? 'ARCHIVED' : status} />
              <SignedBadge signatures={signatures} />
              <FlagBadge flag={flag} />
            </Group>
          </td>
          <td className="dimmed short">{createdBy.label}</td>
          <td className="dimmed narrow">{formatInstant(updatedAt)}</td>
        </tr>
      )}
    </ListCard>
  );
}
