import { Refusal } from '@benchform/form-engine';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { RequestContext } from '../../platform/graphql/request-context';
import { ACTS_AS, type Need, NEED } from '../../platform/roles';
import { Services } from '../../platform/services';
import { authenticate } from './authenticate';

@Injectable()
export class RoleGuard implements CanActivate {
  constructor(private readonly services: Services) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const need = Reflect.getMetadata(NEED, execution.getHandler()) as Need | undefined;
    if (need === undefined)
      throw new Refusal('FORBIDDEN', 'This operation states no role, so nobody may use it.');
    if (need === 'NOTHING') return true;
    const { role } =
      execution.getType() === 'http'
        ? await authenticate(execution.switchToHttp().getRequest(), this.services)
        : execution.getArgByIndex<RequestContext>(2).caller;
    if (ACTS_AS[role].includes(need)) return true;
    throw new Refusal('FORBIDDEN', `This needs the ${need} role, and yours is ${role}.`);
  }
}
