import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { finishAttempt } from './finish-attempt';
import { startAttempt } from './start-attempt';

const queryOf = ({ request }: FastifyReply): URLSearchParams =>
  new URLSearchParams(request.url.replace(/^[^?]*/, ''));

@Controller('auth/sso')
export class SsoController {
  constructor(private readonly services: Services) {}

  @Get('start')
  @Needs('NOTHING')
  async start(@Res() reply: FastifyReply): Promise<void> {
    await reply.redirect(await startAttempt(this.services, reply, queryOf(reply)), 303);
  }

  @Get('callback')
  @Needs('NOTHING')
  async callback(@Res() reply: FastifyReply): Promise<void> {
    await reply.redirect(await finishAttempt(this.services, reply, queryOf(reply)), 303);
  }
}
