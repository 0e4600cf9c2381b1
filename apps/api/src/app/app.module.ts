import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { type DynamicModule, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { EventsModule } from '../data/events/events.module';
import { ExportModule } from '../data/export/export.module';
import { StatisticsModule } from '../data/statistics/statistics.module';
import { TypedSchemaModule } from '../data/typed-schema/typed-schema.module';
import { WebhooksModule } from '../data/webhooks/webhooks.module';
import { ExplainModule } from '../forms/explain/explain.module';
import { FormsModule } from '../forms/forms/forms.module';
import { HistoryModule } from '../forms/history/history.module';
import { ImportModule } from '../forms/import/import.module';
import { QueryModule } from '../forms/query/query.module';
import { SignaturesModule } from '../forms/signatures/signatures.module';
import { UpgradesModule } from '../forms/upgrades/upgrades.module';
import { AccessModule } from '../identity/access/access.module';
import { RoleGuard } from '../identity/access/role.guard';
import { AuditModule } from '../identity/audit/audit.module';
import { SignInModule } from '../identity/sign-in/sign-in.module';
import { SsoModule } from '../identity/sso/sso.module';
import { UsersModule } from '../identity/users/users.module';
import { FilesModule } from '../lab/files/files.module';
import { LabObjectsModule } from '../lab/lab-objects/lab-objects.module';
import { ReferencesModule } from '../lab/references/references.module';
import { TagsModule } from '../lab/tags/tags.module';
import { NoteTemplatesModule } from '../notes/note-templates/note-templates.module';
import { NotesModule } from '../notes/notes/notes.module';
import { HealthController } from '../operations/health/health.controller';
import { Services } from '../platform/services';
import { AiModule } from '../templates/ai/ai.module';
import { TemplatesModule } from '../templates/templates/templates.module';
import { TestCasesModule } from '../templates/test-cases/test-cases.module';
import { VersionsModule } from '../templates/versions/versions.module';
import { graphqlOptions } from './graphql-options';

@Module({
  imports: [
    AccessModule,
    SignInModule,
    SsoModule,
    UsersModule,
    AuditModule,
    AiModule,
    FilesModule,
    LabObjectsModule,
    NotesModule,
    NoteTemplatesModule,
    ReferencesModule,
    TagsModule,
    TemplatesModule,
    VersionsModule,
    FormsModule,
    HistoryModule,
    SignaturesModule,
    ExplainModule,
    TestCasesModule,
    UpgradesModule,
    QueryModule,
    StatisticsModule,
    TypedSchemaModule,
    ExportModule,
    ImportModule,
    EventsModule,
    WebhooksModule,
  ],
  controllers: [HealthController],
  providers: [{ provide: APP_GUARD, useClass: RoleGuard }],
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
