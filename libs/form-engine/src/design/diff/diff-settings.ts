import { rekeyRows } from '../draft/follow-renames';
import { type Check, type Field } from '../../fields/field';
import { type OptionName, OPTION_NAMES } from '../../fields/options';
import { type Json, quote, sameJson } from '../../basics/json';

/** Rewrites an expression of the earlier version with the keys of the later. */
type Follow = (expression: string) => string;

const SETTINGS: Readonly<
  Record<Exclude<OptionName, 'choices' | keyof typeof SWITCHES> | 'label' | 'help' | 'visibleIf', string>
> = {
  label: 'label',
  help: 'help text',
  visibleIf: 'condition',
  expression: 'formula',
  defaultValue: 'default',
  min: 'minimum',
  max: 'maximum',
  minLength: 'least length',
  maxLength: 'greatest length',
  unit: 'unit',
  decimals: 'number of decimals shown',
  significantDigits: 'number of significant digits shown',
  objectKind: 'kind of lab object',
  minRows: 'least number of rows',
  maxRows: 'greatest number of rows',
};

const SWITCHES = {
  optional: ['is now optional', 'is now required'],
  convertUnits: ['now converts units', 'no longer converts units'],
  allowQualifiers: ['now takes results such as "<5"', 'no longer takes results such as "<5"'],
  roundResult: ['now stores its result as it is shown', 'no longer stores its result as it is shown'],
  tiesToEven: ['now rounds ties to the even digit', 'now rounds ties away from zero'],
} as const;

export const typeName = ({ type }: Field): string =>
  type.toLowerCase().replace('_', ' ').replace('json', 'JSON');

/** A sentence for each way in which one field differs between two versions, but for its key and place. */
export function diffSettings(was: Field, is: Field, follow: Follow, leftBehind: () => string): string[] {
  const { label } = is;
  const described: string[] =
    was.type === is.type ? [] : [`The type of ${label} changes from ${typeName(was)} to ${typeName(is)}.`];
  for (const name of ['label', 'help', 'visibleIf', ...OPTION_NAMES] as const) {
    if (!Object.hasOwn(SETTINGS, name)) continue;
    const [old, now] = [was[name], is[name]] as (Json | undefined)[];
    const isCode = name === 'expression' || name === 'visibleIf';
    const columns = { before: was.fields ?? [], after: is.fields ?? [] };
    const followed = old && (isCode ? follow(old as string) : was.fields ? rekeyRows(old, columns) : old);
    if (sameJson(followed, now)) continue;
    const [before, after] = [followed, now].map((value) =>
      isCode || name === 'unit' ? `\`${value as string}\`` : quote(value ?? null),
    );
    const what = `The ${SETTINGS[name as keyof typeof SETTINGS]} of ${label}`;
    described.push(
      old === undefined
        ? `${what} is set to ${after}.`
        : now === undefined
          ? `${what}, ${before}, is removed.`
          : `${what} changes from ${before} to ${after}.${name === 'unit' ? leftBehind() : ''}`,
    );
  }
  for (const [name, [on, off]] of Object.entries(SWITCHES)) {
    const [old, now] = [was, is].map((field) => Boolean(field[name as keyof typeof SWITCHES]));
    if (old !== now) described.push(`${label} ${now ? on : off}.`);
  }
  return [...described, ...diffChoicesAndChecks(was, is, follow)];
}

function diffChoicesAndChecks(was: Field, is: Field, follow: Follow): string[] {
  const { label } = is;
  const choices = (field: Field): string[] =>
    (field.choices ?? []).map(
      ({ value, label: shown }) => `the choice ${quote(value)}${shown ? ` (${shown})` : ''}`,
    );
  const check = ({ expression, message, severity }: Check): string =>
    `the ${severity === 'ERROR' ? 'blocking check' : 'warning'} \`${expression}\`, ${JSON.stringify(message)}`;
  const oldChecks = (was.checks ?? []).map((each) => check({ ...each, expression: follow(each.expression) }));
  const [old, now] = [
    new Set([...choices(was), ...oldChecks]),
    new Set([...choices(is), ...(is.checks ?? []).map(check)]),
  ];
  const lost = [...old].filter((each) => !now.has(each)).map((each) => `${label} loses ${each}.`);
  const gained = [...now].filter((each) => !old.has(each)).map((each) => `${label} gets ${each}.`);
  const isReordered = lost.length + gained.length === 0 && !sameJson([...old], [...now]);
  return [
    ...lost,
    ...gained,
    ...(isReordered ? [`The choices or checks of ${label} are in another order.`] : []),
  ];
}
