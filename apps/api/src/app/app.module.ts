import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { type DynamicModule, Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { DataModule } from '../data/data.module';
import { FormsModule } from '../forms/forms.module';
import { IdentityModule } from '../identity/identity.module';
import { LabModule } from '../lab/lab.module';
import { NotesModule } from '../notes/notes.module';
import { OperationsModule } from '../operations/operations.module';
import { Services } from '../platform/services';
import { TemplatesModule } from '../templates/templates.module';
import { graphqlOptions } from './graphql-options';

@Module({
  imports: [
    IdentityModule,
    LabModule,
    TemplatesModule,
    FormsModule,
    NotesModule,
    DataModule,
    OperationsModule,
  ],
})
export class AppModule {
  static with(services: Services): DynamicModule {
    return {
      module: AppModule,
      global: true,
      imports: [
        GraphQLModule.forRoot<ApolloDriverConfig>({ driver: ApolloDriver, ...graphqlOptions(services) }),
      ],
      providers: [{ provide: Services, useValue: services }],
      exports: [Services, GraphQLModule],
    };
  }
}
