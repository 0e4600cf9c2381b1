import { quote, Refusal } from '@benchform/form-engine';
import { writeCsv, writeXlsx } from '@benchform/spreadsheets';
import { Controller, Get, Param, Req, Res } from '@nestjs/common';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { coerceInputValue, type GraphQLInputType } from 'graphql';
import type { Readable } from 'node:stream';
import type { FormFilter } from '../../forms/forms/form.inputs';
import { selectForms } from '../../forms/query/select-forms';
import { fieldAt, type Scope, scopeOfRows, templateScope } from '../../forms/query/template-scope';
import { authenticate } from '../../identity/access/authenticate';
import { attachment } from '../../lab/files/download';
import { createRequestContext } from '../../platform/graphql/request-context';
import { parseJsonBody } from '../../platform/http/json-body';
import { notFound } from '../../platform/http/refusals';
import { requestLog } from '../../platform/log';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { loadTemplate } from '../../templates/templates/find-templates';
import { frozenVersions } from '../../templates/versions/frozen-versions';
import { tablesOf } from '../rows/table-rows';
import { type ExportedTable, formsSheet, type Source, tableSheet, tablesIn } from './sheets';
import { snapshotOf } from './snapshot';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

@Controller('templates/:id')
export class ExportController {
  constructor(
    private readonly services: Services,
    private readonly main: GraphQLSchemaHost,
  ) {}

  @Get('export.csv')
  @Needs('READER')
  async csv(
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { table: name, filter } = parameters(request, ['table', 'filter']);
    const { title, scope, source } = await this.prepare(request, id, filter);
    const table = name === undefined ? undefined : findTable(scope, name);
    const sheet = table ? tableSheet(table, source) : formsSheet(scope.catalog, source);
    await this.send(
      reply,
      `${title}${table ? ` - ${table.name}` : ''}.csv`,
      'text/csv; charset=utf-8',
      writeCsv(sheet),
    );
  }

  @Get('export.xlsx')
  @Needs('READER')
  async xlsx(
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { title, scope, source } = await this.prepare(request, id, parameters(request, ['filter']).filter);
    const tables = tablesIn(scope.catalog).map((table) => tableSheet(table, source));
    await this.send(reply, `${title}.xlsx`, XLSX, writeXlsx([formsSheet(scope.catalog, source), ...tables]));
  }

  private async prepare(
    request: FastifyRequest,
    sentId: string,
    sentFilter = '{}',
  ): Promise<{ title: string; scope: Scope; source: Source }> {
    const context = createRequestContext(this.services, await authenticate(request, this.services));
    const { id, name } = (await loadTemplate(context, sentId)) ?? notFound('template');
    const filter = { ...this.readFilter(sentFilter), templateId: id };
    const forms = await snapshotOf(context, (await selectForms(context, filter)).where);
    // After the forms, so that it has the version of each.
    const scope = await templateScope(context, filter);
    const versionNumbers = new Map(
      (await frozenVersions(context, id)).map((version) => [version.id, version.number]),
    );
    const title = Array.from(name.replace(/[\\/:*?"<>|\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim())
      .slice(0, 80)
      .join('');
    return {
      title: title || 'Forms',
      scope,
      source: { forms, versionNumbers, keysOf: scope.catalog.fields[0]?.series[0].versionNumbers[0] ?? null },
    };
  }

  private readFilter(text: string): FormFilter | null {
    try {
      return coerceInputValue(
        parseJsonBody(Buffer.from(text)),
        this.main.schema.getType('FormFilter') as GraphQLInputType,
      ) as FormFilter | null;
    } catch (error) {
      const reason = (error as Error).message.replace('The request body', 'It');
      throw new Refusal('BAD_USER_INPUT', `\`filter\` takes a FormFilter as JSON. ${reason}`);
    }
  }

  /** A failure on the way breaks the connection, so that half a file is never taken for the whole. */
  private async send(reply: FastifyReply, name: string, type: string, file: Readable): Promise<void> {
    file.on('error', (err) =>
      requestLog(this.services.log, reply.request).warn({ err }, 'an export was cut off'),
    );
    await reply.type(type).header('content-disposition', attachment(name)).send(file);
  }
}

/** A misspelt parameter would silently give other forms than were meant. */
function parameters<Name extends string>(
  { query }: FastifyRequest,
  known: Name[],
): Partial<Record<Name, string>> {
  for (const [name, value] of Object.entries(query as object)) {
    if (!known.includes(name as Name))
      throw new Refusal(
        'BAD_USER_INPUT',
        `There is no parameter ${quote(name)}. This export takes: ${known.join(', ')}.`,
      );
    if (typeof value !== 'string') throw new Refusal('BAD_USER_INPUT', `Give \`${name}\` only once.`);
  }
  return query as Partial<Record<Name, string>>;
}

function findTable(top: Scope, name: string): ExportedTable {
  const tables = tablesIn(top.catalog);
  const named = tables.find((table) => table.name === name);
  if (named) return named;
  const { scope, field } = fieldAt(top, name);
  const rows = scopeOfRows(scope, field);
  return { name: rows.tables.join('.'), tables: tablesOf(rows), catalog: rows.catalog };
}
