// What a result is, beyond its value, follows from the last thing that was done to it.
import { type Term, termsIn } from '../check/terms';
import { compile } from '../compile/compile';
import { Decimal } from '../number/decimal';
import type { Precision } from '../number/precision';
import { wholeNumberIn } from '../number/rounding';
import type { Evaluator, Frame } from '../values/frame';
import type { Value } from '../values/values';

const evaluators = new WeakMap<Term, Evaluator>();

/** The formula's level is at `depth`. With no frame, only what holds for every form is known. */
interface Site {
  readonly depth: number;
  readonly frameOf: () => Frame | undefined;
}

function valueOf(term: Term, { depth, frameOf }: Site): Value | undefined {
  if (term.kind === 'constant') return term.value;
  const frame = frameOf();
  if (!frame) return undefined;
  const evaluate = evaluators.get(term) ?? compile(term, depth);
  evaluators.set(term, evaluate);
  return evaluate(frame);
}

/** The parts that `if` and `coalesce` can hand on as they are. In a frame that is the one which they did, or none. */
function handedOn(term: Term, site: Site): Term[] {
  if (term.kind !== 'call') return [term];
  const { declaration, args } = term;
  let chosen = args;
  if (declaration.name === 'if') {
    const holds = valueOf(args[0] as Term, site);
    chosen = args.filter((_, index) => index > 0 && (holds === undefined || holds === (index === 1)));
  } else if (declaration.name !== 'coalesce') {
    return [term];
  } else if (site.frameOf()) {
    const first = args.find((arg) => valueOf(arg, site) !== null);
    chosen = first ? [first] : [];
  }
  return chosen.flatMap((part) => handedOn(part, site));
}

const KEEP_DIGITS = ['abs', 'qualified'];

/** What the result was last rounded to. With no frame, what it may have been. */
export function outermostRoundings(root: Term, site: Site): Precision[] {
  if (!termsIn(root).some((term) => term.kind === 'call' && term.declaration.units === 'rounding')) return [];
  return handedOn(root, site).flatMap((term): Precision[] => {
    if (term.kind === 'negate') return outermostRoundings(term.operand, site);
    if (term.kind !== 'call') return [];
    const { declaration, args } = term;
    if (KEEP_DIGITS.includes(declaration.name)) return outermostRoundings(args.at(-1) as Term, site);
    if (declaration.units !== 'rounding') return [];
    if (!args[1]) return [{ places: 0 }];
    const given = valueOf(args[1], site);
    const count = given instanceof Decimal ? wholeNumberIn(given) : undefined;
    if (count === undefined) return [];
    return [
      declaration.parameters[1]?.name === 'digits' ? { digits: Number(count) } : { places: Number(count) },
    ];
  });
}

/** For a result that is `Qualified`: whether that is meant, and not the error of `@lead * 2` when the lead is "<5". */
export function isMeantAsQualified(root: Term, site: Site): boolean {
  return handedOn(root, site).some((term) => {
    if (term.kind === 'convert') return isMeantAsQualified(term.operand, site);
    return term.kind === 'field' || (term.kind === 'call' && term.declaration.name === 'qualified');
  });
}
