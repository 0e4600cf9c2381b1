import type { Typed } from '../../worksheet/document/form-document';
import type { LocalEdit } from '../../worksheet/document/local-edit';
import { EditQueue } from './edit-queue';
import type { Attempt } from './stored-form';

/** What is kept in the browser. Entries written by earlier releases must keep opening. */
export interface Work extends Pick<EditQueue, 'edits' | 'rowsSeen'> {
  readonly attempts: readonly Attempt[];
  readonly unreadable: readonly Typed[];
  readonly reason: string | undefined;
  /** What its keys and units belong to. */
  readonly versionId?: string;
  readonly stranded?: readonly Stranded[];
}

/** Edits that an upgrade overtook. */
export interface Stranded {
  readonly versionId: string;
  readonly edits: readonly LocalEdit[];
}

/** Joins what several tabs left, oldest first. What was typed for another version is set aside as stranded. */
export function joinWork(left: readonly Work[], versionId: string): Required<Work> {
  const fits = (work: Work): boolean => (work.versionId ?? versionId) === versionId;
  const fitting = left.filter(fits);
  return {
    versionId,
    edits: fitting.flatMap(({ edits }) => edits),
    attempts: fitting.flatMap(({ attempts }) => attempts),
    rowsSeen: Object.fromEntries(fitting.toReversed().flatMap(({ rowsSeen }) => Object.entries(rowsSeen))),
    unreadable: fitting.flatMap(({ unreadable }) => unreadable),
    reason: fitting.findLast(({ reason }) => reason !== undefined)?.reason,
    stranded: left.flatMap((work) => [
      ...(work.stranded ?? []),
      ...(fits(work) || work.edits.length === 0
        ? []
        : [{ versionId: work.versionId ?? '', edits: work.edits.map(({ edit }) => edit) }]),
    ]),
  };
}
