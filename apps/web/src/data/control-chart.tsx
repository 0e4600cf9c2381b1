import '../platform/widgets/chart.css';
import { useElementSize } from '@mantine/hooks';
import { useNavigate } from '@tanstack/react-router';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { formatNumber } from '../fields/kinds/number';
import { counted, formatInstant } from '../platform/locale';

interface Point {
  readonly formId: string;
  readonly formName: string;
  readonly at: string;
  readonly value: number;
}

interface ControlChartProps {
  readonly name: string;
  /** Oldest first. */
  readonly points: readonly Point[];
  readonly mean: number;
  readonly stddev: number;
}

const HEIGHT = 260;
const MARGIN = { top: 10, right: 54, bottom: 28 };

/** A Levey-Jennings chart: forms in the order they were started, and a form's rows above one another. */
export function ControlChart({ name, points, mean, stddev }: ControlChartProps): ReactNode {
  const { ref, width } = useElementSize();
  const navigate = useNavigate();
  const places = new Map([...new Set(points.map(({ formId }) => formId))].map((id, place) => [id, place]));
  const lines = (stddev > 0 ? [3, 2, 0, -2, -3] : [0]).map((times) => ({
    times,
    value: mean + times * stddev,
  }));
  const all = [...points, ...lines].map(({ value }) => value);
  const y = scaleLinear([Math.min(...all), Math.max(...all)], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(5);
  const ticks = y.ticks(5).map((value) => ({ value, text: formatNumber(value) }));
  const [left, right] = [14 + 7 * Math.max(3, ...ticks.map(({ text }) => text.length)), width - MARGIN.right];
  const across = scaleLinear([-0.5, places.size - 0.5], [left, right]);
  const x = ({ formId }: Point): number => across(places.get(formId) ?? 0);
  const zoneOf = ({ value }: Point): number | undefined =>
    [3, 2].find((times) => stddev > 0 && Math.abs(value - mean) > times * stddev);
  const beyond = (times: number): number => points.filter((point) => (zoneOf(point) ?? 0) >= times).length;
  const verdict = `${counted(beyond(2), 'value')} beyond 2 SD, and ${beyond(3)} beyond 3 SD.`;
  const [first, last] = [points[0], points.at(-1)];

  return (
    <figure ref={ref} className="chart">
      <svg width="100%" height={HEIGHT} role="img" aria-label={`Trend of ${name}`}>
        {width > 0 && (
          <>
            {ticks.map(({ value, text }) => (
              <text key={value} x={left - 8} y={y(value)} textAnchor="end">
                {text}
              </text>
            ))}
            <path className="axis" d={`M${left},${MARGIN.top}V${HEIGHT - MARGIN.bottom}H${right}`} />
            {lines.map(({ times, value }) => (
              <g key={times} data-zone={Math.abs(times)}>
                <line x1={left} x2={right} y1={y(value)} y2={y(value)} />
                <text x={right + 8} y={y(value)}>
                  {times === 0 ? 'Mean' : `${times > 0 ? '+' : '−'}${Math.abs(times)} SD`}
                </text>
              </g>
            ))}
            {places.size === points.length && (
              <polyline points={points.map((point) => `${x(point)},${y(point.value)}`).join(' ')} />
            )}
            {points.map((point, index) => (
              <circle
                key={index}
                data-zone={zoneOf(point)}
                cx={x(point)}
                cy={y(point.value)}
                r={zoneOf(point) ? 5 : 3}
                onClick={() => void navigate({ to: '/forms/$formId', params: { formId: point.formId } })}
              >
                <title>{`${formatNumber(point.value)}\n${point.formName}\n${formatInstant(point.at)}`}</title>
              </circle>
            ))}
            <text x={left} y={HEIGHT - 10}>
              {first && formatInstant(first.at)}
            </text>
            <text x={right} y={HEIGHT - 10} textAnchor="end">
              {last && places.size > 1 && formatInstant(last.at)}
            </text>
          </>
        )}
      </svg>
      {stddev > 0 && <figcaption className="dimmed">{verdict}</figcaption>}
    </figure>
  );
}
