import { describeTarget, type ShownName } from '../../fields/references/targets';
import type { Meaning, Named, NamedChange, Signature, Signed } from './signatures';

export const describeNamed = (named: Named): string =>
  named.revision === null ? describeTarget(named) : `${named.name}, revision ${named.revision}`;

/** What it has become, to follow its signed name. */
export const describeNow = ({ signed, now }: NamedChange): string =>
  now.revision !== null && now.name === signed.name ? `revision ${now.revision}` : describeNamed(now);

export type Weighed = Pick<Signature, 'meaning' | 'supersededBy'> & {
  readonly changedSince: readonly unknown[];
};

const WEIGHTIEST_FIRST: readonly Meaning[] = ['APPROVED', 'REVIEWED', 'PERFORMED'];

/**
 * The signature whose names the form shows. It is of the furthest stage, so that signing as performed after a rename
 * cannot put the new name under an approval.
 */
export function leadingSignature<Each extends Weighed>(signatures: readonly Each[] = []): Each | undefined {
  const standing = signatures.filter(({ supersededBy }) => supersededBy === null);
  const stage = WEIGHTIEST_FIRST.find((meaning) => standing.some((each) => each.meaning === meaning));
  const ofStage = standing.filter(({ meaning }) => meaning === stage);
  return ofStage.find(({ changedSince }) => changedSince.length === 0) ?? ofStage.at(-1);
}

/** By id, each thing that a submitted form names, as it was signed or, if it was not, as it would be. */
export function namesToShow({ named, signatures }: Signed): Map<string, ShownName> {
  const names = new Map<string, ShownName>(
    named.map((each) => [each.id, { ...each, text: describeNamed(each) }]),
  );
  for (const change of leadingSignature(signatures)?.changedSince ?? []) {
    const { signed } = change;
    const changedSince = `Changed since signing: now ${describeNow(change)}`;
    names.set(signed.id, { ...signed, text: describeNamed(signed), changedSince });
  }
  return names;
}
