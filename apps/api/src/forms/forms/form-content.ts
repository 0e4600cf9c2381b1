import {
  type Cells,
  type CellText,
  cellTextsOf,
  countedValues,
  type Evaluation,
} from '@benchform/form-engine';
import { batchedById } from '../../platform/graphql/loaders';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { formAtRevision } from '../history/form-at-revision';
import { readFullForms } from './find-forms';
import type { Form } from './form.model';

const loadFullForm = batchedById(({ db }, ids) => readFullForms(db, ids));
const reserved = new WeakMap<Form, number>();

/** The values and issues at `form.revision`, even when the form has been saved again since it was listed. */
export async function contentOf(context: RequestContext, form: Form): Promise<Evaluation> {
  // One reservation covers both `values` and `issues`; further aliases pay again.
  const asked = reserved.get(form) ?? 0;
  reserved.set(form, asked + 1);
  if (asked !== 1) context.reserveBytes(form.byteSize);
  return readContent(context, form);
}

/** For what gives only a small part of it, and reserves that itself. */
export async function readContent(context: RequestContext, form: Form): Promise<Evaluation> {
  if (form.content) return form.content;
  const latest = (await loadFullForm(context, form.id)) ?? notFound('form');
  if (latest.revision === form.revision) return latest.content;
  return formAtRevision(context, latest, form.revision);
}

/** Its values with the hidden ones empty, as filters see them. */
export async function countedValuesOf(context: RequestContext, form: Form): Promise<Cells> {
  const [{ values }, version] = await Promise.all([
    contentOf(context, form),
    compiledVersionOf(context, form),
  ]);
  return countedValues(version, values);
}

const texts = new WeakMap<Form, Promise<CellText>>();

/** How its numbers are shown. All of a request's rows of the form share one calculation. */
export function cellTextOf(context: RequestContext, form: Form): Promise<CellText> {
  const known =
    texts.get(form) ??
    Promise.all([readContent(context, form), compiledVersionOf(context, form)]).then(
      ([{ values }, version]) => cellTextsOf(version, values),
    );
  texts.set(form, known);
  return known;
}
