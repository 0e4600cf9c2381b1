import { isCurve, isQualified, type Json } from '@benchform/form-engine';
import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatValue } from '../../fields/kinds';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { counted } from '../../platform/locale';
import { ErrorAlert, Loading, Message } from '../../platform/widgets/states';
import { describeFailure, describePath } from '../../worksheet/document/paths';
import type { Version } from '../../worksheet/version/version';

const IMPACT = graphql(`
  query VersionImpact($id: ID!) {
    versionImpact(id: $id, first: 50) {
      form {
        id
        name
      }
      refused
      changeCount
      changes {
        path
        oldValue
        oldUnit
        newValue
        newUnit
      }
      issues {
        path
        message
      }
    }
  }
`);

const MOST_SHOWN = 4;

type Impact = ResultOf<typeof IMPACT>['versionImpact'][number];

function written(value: unknown, unit: string | null): string {
  const type = isQualified(value)
    ? 'NUMBER'
    : typeof value === 'object' && !isCurve(value)
      ? 'JSON'
      : 'FORMULA';
  const text = formatValue(value as Json, { id: '', key: '', label: '', optional: true, type });
  return text ? `${text} ${unit ?? ''}`.trim() : 'empty';
}

export function VersionImpact({ version }: { readonly version: Version }): ReactNode {
  const { id, revision } = version;
  const { data, error } = useQuery({
    queryKey: ['impact', id, revision],
    queryFn: () => send(IMPACT, { id }),
    gcTime: 0,
  });
  const tried = data?.versionImpact ?? [];
  const affected = tried.filter(({ changeCount, issues }) => changeCount + issues.length > 0);
  if (data && tried.length === 0) return null;
  return (
    <section className="review">
      <h3>Impact on recent forms</h3>
      <ErrorAlert error={error} />
      {!data && !error && <Loading />}
      {data && (
        <Text size="sm" c="dimmed" mb={6}>
          Recalculated with this version, {affected.length} of the latest {counted(tried.length, 'form')}{' '}
          would differ. No form changes unless you upgrade it.
        </Text>
      )}
      {affected.length > 0 && (
        <ul className="review-list" aria-label="Impact on recent forms" tabIndex={0}>
          {affected.map((impact) => (
            <FormImpact key={impact.form.id} impact={impact} version={version} />
          ))}
        </ul>
      )}
    </section>
  );
}

function FormImpact({
  impact: { form, refused, changes, changeCount, issues },
  version,
}: {
  readonly impact: Impact;
  readonly version: Version;
}): ReactNode {
  const { top } = version.compiled;
  return (
    <li>
      <a href={`/forms/${form.id}`} target="_blank" rel="noreferrer">
        {form.name}
      </a>
      {refused && <span className="dimmed"> could not be upgraded</span>}
      {changes.slice(0, MOST_SHOWN).map((change) => (
        <div key={change.path}>
          {describePath(top, change.path)}: <del>{written(change.oldValue, change.oldUnit)}</del> →{' '}
          <ins>{written(change.newValue, change.newUnit)}</ins>
        </div>
      ))}
      {changeCount > MOST_SHOWN && (
        <div className="dimmed">and {counted(changeCount - MOST_SHOWN, 'more result')}</div>
      )}
      {issues.slice(0, MOST_SHOWN).map(({ path, message }, index) => (
        <Text key={index} size="sm" c="var(--warning)">
          {path && `${describePath(top, path)}: `}
          <Message>{describeFailure(top, message)}</Message>
        </Text>
      ))}
      {issues.length > MOST_SHOWN && <div className="dimmed">and more issues</div>}
    </li>
  );
}
