import { Controller, Param, Post, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { buffer } from 'node:stream/consumers';
import { authenticate } from '../access/authenticate';
import { Needs } from '../access/roles';
import { createRequestContext } from '../graphql/request-context';
import { rawBody } from '../http/raw-body';
import { Services } from '../services';
import { findTarget } from './find-target';
import { importFile } from './import-file';
import { readOptions } from './import-options';

const MAX_MEGABYTES = 32;

@Controller('forms/:id/tables/:key/import')
export class ImportController {
  constructor(private readonly services: Services) {}

  @Post()
  @Needs('TECHNICIAN')
  async import(
    @Req() request: FastifyRequest,
    @Param('id') id: string,
    @Param('key') key: string,
    @Query() query: Record<string, unknown>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const context = createRequestContext(this.services, await authenticate(request, this.services));
    const target = await findTarget(context, id, key);
    const options = readOptions(query, target.table);
    const answer = await importFile(context, target, await buffer(rawBody(request, MAX_MEGABYTES)), options);
    await reply.status('code' in answer ? 422 : 200).send(answer);
  }
}
