import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { type DynamicModule, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { GraphQLModule } from '@nestjs/graphql';
import { AccessModule } from './access/access.module';
import { RoleGuard } from './access/role.guard';
import { AiModule } from './ai/ai.module';
import { AuditModule } from './audit/audit.module';
import { EventsModule } from './events/events.module';
import { ExplainModule } from './explain/explain.module';
import { ExportModule } from './export/export.module';
import { FilesModule } from './files/files.module';
import { FormsModule } from './forms/forms.module';
import { graphqlOptions } from './graphql/graphql-options';
import { HealthController } from './health/health.controller';
import { HistoryModule } from './history/history.module';
import { ImportModule } from './import/import.module';
import { LabObjectsModule } from './lab-objects/lab-objects.module';
import { NoteTemplatesModule } from './note-templates/note-templates.module';
import { NotesModule } from './notes/notes.module';
import { QueryModule } from './query/query.module';
import { ReferencesModule } from './references/references.module';
import { Services } from './services';
import { SignInModule } from './sign-in/sign-in.module';
import { SignaturesModule } from './signatures/signatures.module';
import { SsoModule } from './sso/sso.module';
import { StatisticsModule } from './statistics/statistics.module';
import { TagsModule } from './tags/tags.module';
import { TemplatesModule } from './templates/templates.module';
import { TestCasesModule } from './test-cases/test-cases.module';
import { TypedSchemaModule } from './typed-schema/typed-schema.module';
import { UpgradesModule } from './upgrades/upgrades.module';
import { UsersModule } from './users/users.module';
import { VersionsModule } from './versions/versions.module';
import { WebhooksModule } from './webhooks/webhooks.module';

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
