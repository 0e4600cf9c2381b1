import { createForm } from '../forms/create-form';
import { saveForm } from '../forms/save-form';
import { submitForm } from '../forms/submit-form';
import { importInto } from '../import/import-file';
import { upgradeForm } from '../upgrades/upgrade-form';

/** What can take seconds on a large form. Each takes and gives plain data, and writes nothing before it has read its form. */
export const ACTIONS = { createForm, saveForm, submitForm, upgradeForm, importInto };

export type ActionName = keyof typeof ACTIONS;
export type ArgumentsOf<Name extends ActionName> =
  Parameters<(typeof ACTIONS)[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type ResultOf<Name extends ActionName> = Awaited<ReturnType<(typeof ACTIONS)[Name]>>;
