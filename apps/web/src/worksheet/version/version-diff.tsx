import './review.css';
import { Badge, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { sentenceCase } from '../../platform/locale';
import { ErrorAlert, Loading, Message } from '../../platform/widgets/states';
import type { Numbered } from './version';

const DIFF = graphql(`
  query VersionDiff($fromId: ID!, $toId: ID!) {
    versionDiff(fromId: $fromId, toId: $toId) {
      kind
      description
    }
  }
`);

const COLOURS = { ADDED: 'green', REMOVED: 'red', CHANGED: 'yellow', RENAMED: 'gray', MOVED: 'gray' };

export function VersionDiff({ from, to }: { readonly from: Numbered; readonly to: Numbered }): ReactNode {
  const variables = { fromId: from.id, toId: to.id };
  const { data, error } = useQuery({
    queryKey: ['diff', variables],
    queryFn: () => send(DIFF, variables),
    gcTime: 0,
  });
  const title = `Changes from version ${from.number} to ${to.number}`;
  return (
    <section className="review">
      <h3>{title}</h3>
      <ErrorAlert error={error} />
      {!data && !error && <Loading />}
      {data?.versionDiff.length === 0 && (
        <Text size="sm" c="dimmed">
          Their fields are the same.
        </Text>
      )}
      {Boolean(data?.versionDiff.length) && (
        <ul className="review-list" aria-label={title} tabIndex={0}>
          {data?.versionDiff.map(({ kind, description }, index) => (
            <li key={index}>
              <Badge color={COLOURS[kind]}>{sentenceCase(kind)}</Badge>
              <span>
                <Message>{description}</Message>
              </span>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
