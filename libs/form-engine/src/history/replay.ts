import { type Cells, copyCells, emptyCells, type Row } from '../values/rows';
import { type Evaluation, finish } from '../form/save';
import { sameJson } from '../basics/json';
import { forEachPair, upgradeChanges } from '../values/changes/upgrade-changes';
import type { CompiledVersion } from '../version/compile-version';
import { type Change, listChanges } from '../values/changes/list-changes';
import { movedRows } from '../values/changes/moved-rows';
import { Rewind } from './rewind';

/**
 * Takes a form back through its whole history, and looks at each step whether the entry left what is there.
 * Each method gives the path of a cell that is not as history says, or nothing.
 */
export class Replay {
  private rewind: Rewind;

  constructor(
    private version: CompiledVersion,
    stored: Cells,
  ) {
    this.rewind = new Rewind(version, stored);
  }

  /** The form at this point, with every formula calculated afresh: by its version, or by that as an earlier release compiled it. */
  recalculated(by = this.version): Evaluation {
    return finish(by, copyCells(this.version.top, this.rewind.values));
  }

  undo(changes: readonly Change[]): string | undefined {
    const wrong = changes.find((change) => !this.rewind.shows(change));
    if (!wrong) this.rewind.undo(changes);
    return wrong && (wrong.path ?? '');
  }

  /** An upgrade cannot be undone, so what the form held `before` is kept, and must lead to the same changes. */
  undoUpgrade(
    changes: readonly Change[],
    from: CompiledVersion,
    before: Cells,
    by = this.version,
  ): string | undefined {
    const { values } = this.recalculated(by);
    const { top } = this.version;
    const entered = (all: readonly Change[]): Change[] =>
      JSON.parse(JSON.stringify(all.filter(({ fieldId, calculated }) => fieldId && !calculated))) as Change[];
    const [recorded, found] = [entered(changes), entered(upgradeChanges(from.top, top, before, values))];
    let wrong = (found.find((change, index) => !sameJson(change, recorded[index])) ?? recorded[found.length])
      ?.path;
    // A list of changes says nothing of the order of the rows that stayed.
    forEachPair(from.top, top, before, values, ({ was, is, oldValue, newValue, path }) => {
      if (was?.columns && is?.columns && movedRows(oldValue as Row[], newValue as Row[], new Set()).size > 0)
        wrong ??= path;
    });
    [this.version, this.rewind] = [from, new Rewind(from, before)];
    return wrong;
  }

  /** Before its first entry a form is empty. */
  leftOver(): string | undefined {
    const { top } = this.version;
    const [empty, { values }] = [emptyCells(top), this.rewind];
    return sameJson(empty, values) ? undefined : (listChanges(top, empty, values, new Set())[0]?.path ?? '');
  }
}
