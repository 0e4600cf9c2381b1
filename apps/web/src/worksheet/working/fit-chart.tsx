import '../../platform/widgets/chart.css';
import type { LineFit, PlacedField } from '@benchform/form-engine';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { formatNumber } from '../../fields/kinds/number';

const [WIDTH, HEIGHT, BOTTOM] = [560, 280, 44];
const MOST_DRAWN = 2_000;

const nameOf = ({ definition: { label }, unit }: PlacedField): string =>
  unit ? `${label} (${unit})` : label;
const short = (value: number): string => formatNumber(Number(value.toPrecision(6)));

export function FitChart({ fit }: { readonly fit: LineFit }): ReactNode {
  const { points, slope, intercept, r2 } = fit;
  if (slope === null || intercept === null) return null;
  const rangeOf = (values: number[]): number[] => [Math.min(...values), Math.max(...values)];
  const ends = rangeOf(points.map(({ x }) => x));
  const onLine = (at: number): number => slope * at + intercept;
  const y = scaleLinear(rangeOf([...points.map((point) => point.y), ...ends.map(onLine)]), [
    HEIGHT - BOTTOM,
    26,
  ]).nice(5);
  const left = 16 + 7 * Math.max(3, ...y.ticks(5).map((tick) => formatNumber(tick).length));
  const x = scaleLinear(ends, [left, WIDTH - 24]).nice(6);
  const step = Math.ceil(points.length / MOST_DRAWN);
  // Cut off rather than rounded, so that 0.99996 is never shown as 1.
  const fitness = r2 === null ? '' : `, R² = ${formatNumber(Number(r2.toFixed(15).slice(0, 7)))}`;
  return (
    <figure className="chart fit">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`${nameOf(fit.y)} against ${nameOf(fit.x)}`}
      >
        <text x={0} y={8}>
          {nameOf(fit.y)}
        </text>
        <text x={(left + WIDTH) / 2} y={HEIGHT - 10} textAnchor="middle">
          {nameOf(fit.x)}
        </text>
        <path className="axis" d={`M${left},26V${HEIGHT - BOTTOM}H${WIDTH - 24}`} />
        {y.ticks(5).map((tick) => (
          <text key={tick} x={left - 8} y={y(tick)} textAnchor="end">
            {formatNumber(tick)}
          </text>
        ))}
        {x.ticks(6).map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - BOTTOM + 14} textAnchor="middle">
            {formatNumber(tick)}
          </text>
        ))}
        <path d={`M${ends.map((end) => `${x(end)},${y(onLine(end))}`).join('L')}`} />
        {points.map(
          (point, index) =>
            index % step === 0 && (
              <circle key={index} cx={x(point.x)} cy={y(point.y)} r={4}>
                <title>{`${formatNumber(point.x)}; ${formatNumber(point.y)}`}</title>
              </circle>
            ),
        )}
      </svg>
      <figcaption>
        y = {short(slope)} x {intercept < 0 ? '−' : '+'} {short(Math.abs(intercept))}
        {fitness}, from {points.length} points{step > 1 && `, of which one in ${step} is drawn`}
      </figcaption>
    </figure>
  );
}
