import { brief, compare, type Reading } from '@benchform/formula';
import type { Issue } from '../basics/issues';
import type { PlacedField } from '../layout/layout';
import type { CompiledVersion } from '../version/compile-version';
import { fittedColumns } from '../version/curve-columns';
import type { RowFrame } from './frames';

/** What each cell has read from a curve, by its path. */
export class CurveReadings {
  readonly byPath = new Map<string, readonly Reading[]>();
  private readonly besideStandards = new Map<PlacedField, boolean>();

  constructor(private readonly version: CompiledVersion) {}

  /** Call it once the cell is calculated. Gives its warning, if it has read from beyond the standards. */
  note(field: PlacedField, frame: RowFrame, hasResult: boolean): Issue | undefined {
    const path = frame.pathTo(field.key);
    const readings = frame.readings.filter((each) => hasResult && !this.isOfOwnStandard(each, field, frame));
    if (readings.length > 0) this.byPath.set(path, readings);
    else this.byPath.delete(path);

    const beyond = readings.find(({ isBeyond }) => isBeyond);
    if (!beyond) return undefined;
    const { lowest, highest } = beyond.curve;
    const side =
      compare(beyond.x, lowest) < 0
        ? `below the lowest standard, ${brief(lowest)}`
        : `above the highest standard, ${brief(highest)}`;
    return {
      code: 'BEYOND_STANDARDS',
      severity: 'WARNING',
      message: `It is read from the curve ${side}.`,
      path,
    };
  }

  /** A standard that is read back in its own row is no sample, and the last one lands outside as often as not. */
  private isOfOwnStandard({ curve, y }: Reading, field: PlacedField, { position }: RowFrame): boolean {
    const standard = curve.byRow[position];
    if (!standard || compare(standard.y, y) !== 0) return false;
    const isBeside =
      this.besideStandards.get(field) ??
      fittedColumns(this.version, field).some((columns) => columns.y.field.level === field.level);
    this.besideStandards.set(field, isBeside);
    return isBeside;
  }
}
