import { NativeSelect, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { FormFilter } from '../bench/forms/forms-table';
import { formatNumber } from '../fields/kinds/number';
import { graphql, send } from '../platform/api/graphql';
import { counted } from '../platform/locale';
import { ErrorAlert, Loading } from '../platform/widgets/states';
import { ControlChart } from './control-chart';
import { type Condition, type Entry, toValueFilter } from './data-view';
import { queryProblem } from './query-problem';

const TREND = graphql(`
  query Trend($filter: FormFilter!, $field: String!, $where: ValueFilter) {
    formStatistics(filter: $filter, field: $field, where: $where) {
      count
      qualified
      mean
      stddev
      min
      max
      unit
    }
    trend(filter: $filter, field: $field, where: $where, first: 500) {
      formId
      formName
      at
      value
    }
  }
`);

interface TrendProps {
  readonly entries: readonly Entry[];
  readonly filter: NonNullable<FormFilter>;
  readonly conditions: readonly Condition[];
  readonly chosen: string | undefined;
  readonly onChoose: (path: string) => void;
}

export function Trend({ entries, filter, conditions, chosen, onChoose }: TrendProps): ReactNode {
  const numbers = entries.filter(({ series }) => series.kind === 'number');
  const entry = numbers.find(({ path }) => path === chosen);
  if (numbers.length === 0) return null;
  return (
    <section className="card trend" aria-label="Trend">
      <header>
        <h2 className="card-title">Trend</h2>
        <NativeSelect
          aria-label="Field of the trend"
          data={[
            { value: '', label: 'Choose a number field' },
            ...numbers.map(({ path, fullLabel }) => ({ value: path, label: fullLabel })),
          ]}
          value={entry?.path ?? ''}
          onChange={({ target }) => onChoose(target.value)}
        />
      </header>
      {entry && <Chart entry={entry} filter={filter} conditions={conditions} />}
    </section>
  );
}

function Chart({
  entry,
  filter,
  conditions,
}: Pick<TrendProps, 'filter' | 'conditions'> & { readonly entry: Entry }): ReactNode {
  const variables = {
    filter,
    field: entry.path,
    where: entry.table ? toValueFilter(conditions, entry.table) : undefined,
  };
  const { data, error } = useQuery({ queryKey: ['trend', variables], queryFn: () => send(TREND, variables) });
  if (error) return queryProblem(error) ?? <ErrorAlert error={error} />;
  if (!data) return <Loading />;
  const { count, qualified, mean, stddev, min, max, unit } = data.formStatistics;
  if (mean === null)
    return (
      <Text size="sm" c="dimmed">
        No matching form has a number in this field.
      </Text>
    );

  // Enough digits to show the spread, however far from zero the values are.
  const digits = Math.min(
    15,
    4 + Math.max(2, Math.ceil(Math.log10(Math.abs(mean) / (stddev || Math.abs(mean) || 1)))),
  );
  const short = (value: number | null, kept: number): number | null =>
    value && Number(value.toPrecision(kept));
  const figures = {
    Mean: short(mean, digits),
    SD: short(stddev, 4),
    Least: short(min, digits),
    Greatest: short(max, digits),
  };
  return (
    <>
      <dl className="figures">
        <div>
          <dt>Values</dt>
          <dd>{count}</dd>
        </div>
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value === null ? '–' : `${formatNumber(value)} ${unit ?? ''}`.trim()}</dd>
          </div>
        ))}
      </dl>
      {qualified > 0 && (
        <Text size="sm" c="var(--warning)">
          Left out: {counted(qualified, 'result')} beyond a detection limit.
        </Text>
      )}
      <ControlChart
        name={entry.fullLabel}
        points={data.trend.toReversed()}
        mean={mean}
        stddev={stddev ?? 0}
      />
      {count > data.trend.length && (
        <Text size="xs" c="dimmed">
          The latest {data.trend.length} values are drawn. The lines are from all {count}.
        </Text>
      )}
    </>
  );
}
