import { Controller, Param, Post, Query, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { buffer } from 'node:stream/consumers';
import { authenticate } from '../../identity/access/authenticate';
import { createRequestContext } from '../../platform/graphql/request-context';
import { rawBody } from '../../platform/http/raw-body';
import { requestLog } from '../../platform/log';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { runAction } from '../large/run-action';
import type { Address } from './import-file';

const MAX_MEGABYTES = 32;

@Controller('forms/:id')
export class ImportController {
  constructor(private readonly services: Services) {}

  @Post('tables/:key/import')
  @Needs('TECHNICIAN')
  intoTable(
    @Req() request: FastifyRequest,
    @Param('id') id: string,
    @Param('key') key: string,
    @Query() query: Record<string, unknown>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.import(request, { id, key, query }, reply);
  }

  @Post('import')
  @Needs('TECHNICIAN')
  intoFields(
    @Req() request: FastifyRequest,
    @Param('id') id: string,
    @Query() query: Record<string, unknown>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.import(request, { id, query }, reply);
  }

  private async import(request: FastifyRequest, address: Address, reply: FastifyReply): Promise<void> {
    const context = createRequestContext(
      { ...this.services, log: requestLog(this.services.log, request) },
      await authenticate(request, this.services),
    );
    const bytes = await buffer(rawBody(request, MAX_MEGABYTES));
    const answer = await runAction(context, 'importInto', address, bytes);
    await reply.status('code' in answer ? 422 : 200).send(answer);
  }
}
