import { Refusal } from '@benchform/form-engine';
import { Body, Controller, Get, HttpCode, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { ACTS_AS, Needs, type Role } from '../../platform/roles';
import { Services } from '../../platform/services';
import { authenticate } from '../access/authenticate';
import { hasAdmin } from '../users/accounts';
import { findLinkPurpose, type LinkPurpose, redeemLink } from './account-links';
import { endSession, sessionCaller } from './sessions';
import { changePassword, signIn } from './sign-in';

interface SessionState {
  readonly user: {
    id: string;
    name: string;
    username: string;
    role: Role;
    actsAs: readonly Role[];
    singleSignOn: boolean;
  } | null;
  readonly needsSetup: boolean;
  /** Null unless single sign-on is set up. */
  readonly sso: { name: string; startUrl: string } | null;
}

const text = z.string().max(2_000);

function read<Shape extends z.ZodRawShape>(shape: Shape, body: unknown): z.infer<z.ZodObject<Shape>> {
  const { data, error } = z.object(shape).safeParse(body);
  if (!error) return data;
  throw new Refusal(
    'BAD_USER_INPUT',
    error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}.`).join(' '),
  );
}

const Reply = (): ParameterDecorator => Res({ passthrough: true });

/** Plain routes, so that GraphQL stays wholly closed to strangers, and holds no change that a reader may make. */
@Controller('auth')
export class SignInController {
  constructor(private readonly services: Services) {}

  @Get('session')
  @Needs('NOTHING')
  async session(@Req() request: FastifyRequest): Promise<SessionState> {
    return this.stateOf((await sessionCaller(this.services.db, request))?.id);
  }

  @Post('sign-in')
  @HttpCode(200)
  @Needs('NOTHING')
  async signIn(@Body() body: unknown, @Reply() reply: FastifyReply): Promise<SessionState> {
    return this.stateOf(
      await signIn(this.services.db, reply, read({ username: text, password: text }, body)),
    );
  }

  @Post('sign-out')
  @HttpCode(200)
  @Needs('NOTHING')
  async signOut(@Reply() reply: FastifyReply): Promise<SessionState> {
    await endSession(this.services.db, reply);
    return this.stateOf(undefined);
  }

  @Post('link')
  @HttpCode(200)
  @Needs('NOTHING')
  async link(@Body() body: unknown): Promise<{ link: LinkPurpose | null }> {
    return { link: await findLinkPurpose(this.services.db, read({ secret: text }, body).secret) };
  }

  @Post('redeem')
  @HttpCode(200)
  @Needs('NOTHING')
  async redeem(@Body() body: unknown, @Reply() reply: FastifyReply): Promise<SessionState> {
    const sent = read(
      { secret: text, password: text, name: text.optional(), username: text.optional() },
      body,
    );
    return this.stateOf(await redeemLink(this.services.db, reply, sent));
  }

  @Post('password')
  @HttpCode(200)
  @Needs('READER')
  async password(@Body() body: unknown, @Reply() reply: FastifyReply): Promise<SessionState> {
    const { id } = await authenticate(reply.request, this.services);
    await changePassword(this.services.db, reply, id, read({ currentPassword: text, password: text }, body));
    return this.stateOf(id);
  }

  private async stateOf(id: string | undefined): Promise<SessionState> {
    const { db, settings } = this.services;
    const sso = settings.sso
      ? { name: settings.sso.name, startUrl: `${settings.sso.publicUrl}/auth/sso/start` }
      : null;
    if (id === undefined) return { user: null, needsSetup: !(await hasAdmin(db)), sso };
    const { actor, username, role, ssoSubject } = await db.user.findUniqueOrThrow({
      where: { id },
      include: { actor: true },
    });
    return {
      user: {
        id,
        name: actor.name,
        username,
        role,
        actsAs: ACTS_AS[role],
        singleSignOn: ssoSubject !== null,
      },
      needsSetup: false,
      sso,
    };
  }
}
