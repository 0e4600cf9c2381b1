import { type Calculation, heldCurves, lineFits, plotOfLine } from '@benchform/form-engine';
import type { ReactNode } from 'react';
import { describePath } from '../document/paths';
import { CurveChart } from './curve-chart';

interface FormPlots {
  /** To go below the formula that holds the curve, by its key. */
  readonly byKey: ReadonlyMap<string, ReactNode>;
  /** Those of rows, and the lines of `slope` and its kin, which go at the end. */
  readonly others: readonly ReactNode[];
}

export function plotsOf(calculation: Calculation | undefined, mostOfRows = Infinity): FormPlots {
  const [byKey, others] = [new Map<string, ReactNode>(), [] as ReactNode[]];
  if (!calculation) return { byKey, others };
  const { top } = calculation.version;
  for (const plot of heldCurves(calculation, mostOfRows)) {
    const { path, field } = plot;
    const digits = field.definition.significantDigits;
    if (field.level === top) byKey.set(path, <CurveChart plot={plot} top={top} digits={null} />);
    else
      others.push(
        <CurveChart key={path} plot={plot} top={top} title={describePath(top, path)} digits={digits} />,
      );
  }
  for (const fit of lineFits(calculation)) {
    const plot = plotOfLine(fit);
    if (plot) others.push(<CurveChart key={`${fit.x.path} ${fit.y.path}`} plot={plot} top={top} />);
  }
  return { byKey, others };
}
