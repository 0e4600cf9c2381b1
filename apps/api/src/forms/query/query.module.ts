import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Services } from '../../platform/services';
import { indexBacklog } from './index-backlog';
import { QueryResolver } from './query.resolver';

@Module({ providers: [QueryResolver] })
export class QueryModule implements OnApplicationBootstrap {
  constructor(private readonly services: Services) {}

  onApplicationBootstrap(): Promise<void> {
    return indexBacklog(this.services);
  }
}
