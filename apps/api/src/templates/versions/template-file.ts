import { runTestCase, type TemplateFile, writeTemplateFile } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { loadTemplate } from '../templates/find-templates';
import { testCasesOf } from '../test-cases/test-cases';
import { compiledVersion } from './compiled-versions';
import type { Version } from './version.model';

export async function templateFileOf(context: RequestContext, version: Version): Promise<string> {
  const [template, { compiled }, cases] = await Promise.all([
    loadTemplate(context, version.templateId),
    compiledVersion(context, version),
    testCasesOf(context, version),
  ]);
  const { name, description, tags } = template ?? notFound('template');
  const file = writeTemplateFile({
    name,
    description,
    tags: tags as TemplateFile['tags'],
    fields: compiled.fields,
    testCases: cases.map((each) => runTestCase(compiled, each, randomUUID)),
  });
  context.reserveBytes(file.length);
  return file;
}
