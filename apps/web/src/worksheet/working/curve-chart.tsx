import '../../platform/widgets/chart.css';
import './curve-chart.css';
import type { CurvePlot, FormLevel } from '@benchform/form-engine';
import { useElementSize } from '@mantine/hooks';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { formatEquation } from '../../fields/kinds/formula';
import { formatNumber } from '../../fields/kinds/number';
import { describePath } from '../document/paths';
import { extentOf, xAxisOf } from './curve-axes';

const [TOP, BOTTOM, RESIDUALS_TOP, RESIDUALS_BOTTOM, HEIGHT] = [28, 230, 272, 328, 376];
/** On paper, and until it is measured. */
const WIDTH = 600;
const MOST_DRAWN = 2_000;

function short(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  const isLong = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7);
  const [mantissa = '', power] = isLong ? rounded.toExponential().split('e') : [String(rounded)];
  return formatNumber(Number(mantissa)) + (power ? `e${Number(power)}` : '');
}

const tick = (value: number): string => short(value, 12);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function thinned<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / MOST_DRAWN);
  return items.filter((_, index) => index % step === 0);
}

interface CurveChartProps {
  readonly plot: CurvePlot;
  readonly top: FormLevel;
  readonly title?: string;
  /** Of the equation. Null where that already stands above the plot. */
  readonly digits?: number | null;
}

export function CurveChart({ plot, top, title, digits }: CurveChartProps): ReactNode {
  const { ref, width: measured } = useElementSize();
  const width = measured || WIDTH;
  const { curve, points, samples, xLabel, yLabel, yAt } = plot;

  // The margin depends on the labels of y, and those only on which xs are shown.
  const rough = xAxisOf(plot, 0, width);
  const shown = samples.filter(({ x }) => rough.shows(x));
  const ys = [...points, ...shown].map(({ y }) => y).concat(rough.ends.flatMap((x) => yAt(x) ?? []));
  const y = scaleLinear(extentOf(ys), [BOTTOM, TOP]).nice(5);
  const largest = extentOf(points.map(({ residual }) => Math.abs(residual)))[1];
  const [, reach = 0] = scaleLinear([0, largest], [0, 1]).nice(2).domain();
  const residual = scaleLinear([-reach, reach], [RESIDUALS_BOTTOM, RESIDUALS_TOP]);
  const residualTicks = reach > 0 ? [-reach, 0, reach] : [0];
  const axis = 12 + 7 * Math.max(3, ...[...y.ticks(5), ...residualTicks].map((each) => tick(each).length));
  const x = xAxisOf(plot, axis + 10, width - 24);

  const line = (xs: readonly number[]): string =>
    `M${xs.map((each) => `${x.at(each)},${y(yAt(each) ?? 0)}`).join('L')}`;
  const inside = points.map((point) => point.x).filter((each) => each >= x.ends[0]);
  const [lowest, highest] = extentOf(inside);
  const drawn = thinned(points);
  const hasZeroApart = inside.length < points.length;

  return (
    <figure ref={ref} className="chart curve">
      {title && <h3>{title}</h3>}
      {digits !== null && <p className="equation">{formatEquation(curve, digits)}</p>}
      <svg viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={`${yLabel} against ${xLabel}`}>
        <text x={0} y={10}>
          {yLabel}
        </text>
        <text x={0} y={RESIDUALS_TOP - 18}>
          Residual
        </text>
        <text x={(axis + width) / 2} y={HEIGHT - 10} textAnchor="middle">
          {xLabel}
          {x.isLog && ', log scale'}
        </text>
        {x.ticks.map((each) => {
          const at = x.at(each);
          return (
            <g key={each}>
              <path
                className="axis"
                d={`M${at},${TOP}V${BOTTOM}M${at},${RESIDUALS_TOP}V${RESIDUALS_BOTTOM}`}
              />
              <text x={at} y={RESIDUALS_BOTTOM + 16} textAnchor="middle">
                {tick(each)}
              </text>
            </g>
          );
        })}
        {[
          ...y.ticks(5).map((each) => [each, y(each)]),
          ...residualTicks.map((each) => [each, residual(each)]),
        ].map(([value = 0, at], index) => (
          <g key={index}>
            <path className="axis" d={`M${axis},${at}H${width - 14}`} />
            <text x={axis - 6} y={at} textAnchor="end">
              {tick(value)}
            </text>
          </g>
        ))}
        <path className="fitted" d={line(curve.model === 'points' ? inside : x.between(lowest, highest))} />
        {x.ends[0] < lowest && (
          <path
            className="fitted"
            data-beyond={!hasZeroApart || undefined}
            d={line(x.between(x.ends[0], lowest))}
          />
        )}
        {x.ends[1] > highest && (
          <path className="fitted" data-beyond d={line(x.between(highest, x.ends[1]))} />
        )}
        {drawn.map((point, index) => (
          <g key={index}>
            <title>{`${short(point.x)}; ${short(point.y)}. Residual ${short(point.residual, 3)}`}</title>
            <circle cx={x.at(point.x)} cy={y(point.y)} r={3.5} />
            <circle cx={x.at(point.x)} cy={residual(point.residual)} r={3} />
          </g>
        ))}
        {thinned(shown).map((sample, index) => (
          <path
            key={index}
            className="sample"
            data-beyond={sample.isBeyond || undefined}
            d={`M${x.at(sample.x)},${y(sample.y) - 6}l6,6l-6,6l-6,-6z`}
          >
            <title>{`${describePath(top, sample.path)}: ${short(sample.x)}; ${short(sample.y)}`}</title>
          </path>
        ))}
      </svg>
      <Caption plot={plot} offCount={samples.length - shown.length} />
    </figure>
  );
}

function Caption({ plot, offCount }: { readonly plot: CurvePlot; readonly offCount: number }): ReactNode {
  const { curve, points, samples } = plot;
  const { r2, residualSd, weight } = curve;
  const beyondCount = samples.filter(({ isBeyond }) => isBeyond).length;
  return (
    <figcaption>
      {/* Cut off rather than rounded, so that 0.999996 is never shown as 1. */}
      {r2 !== null && <span>R² = {formatNumber(Number(r2.toFixed(15).slice(0, 7)))}</span>}
      {residualSd !== null && <span>Residual SD {short(residualSd, 3)}</span>}
      {weight !== 'none' && <span>Weight {weight.replace('2', '²')}</span>}
      <span data-mark="point">{counted(points.length, 'point')}</span>
      {samples.length > 0 && <span data-mark="sample">{counted(samples.length, 'sample')}</span>}
      {beyondCount > 0 && <span data-mark="beyond">{beyondCount} beyond the standards</span>}
      {offCount > 0 && <span>{offCount} off the plot</span>}
      {Math.max(points.length, samples.length) > MOST_DRAWN && <span>Not all are drawn</span>}
    </figcaption>
  );
}
