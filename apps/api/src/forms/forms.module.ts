import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Services } from '../platform/services';
import { ExplainResolver } from './explain/explain.resolver';
import { FormChangesResolver } from './forms/form-changes.resolver';
import { FormValuesResolver } from './forms/form-values.resolver';
import { FormResolver } from './forms/form.resolver';
import { LabObjectFormsResolver } from './forms/lab-object-forms.resolver';
import { TemplateFormsResolver } from './forms/template-forms.resolver';
import { CorrectionsResolver } from './history/corrections.resolver';
import { FormHistoryResolver } from './history/form-history.resolver';
import { HistoryEntryResolver } from './history/history-entry.resolver';
import { ImportController } from './import/import.controller';
import { indexBacklog } from './query/index-backlog';
import { QueryResolver } from './query/query.resolver';
import { SignatureResolver } from './signatures/signature.resolver';
import { SignedNamesResolver } from './signatures/signed-names.resolver';
import { BulkUpgradeResolver, UpgradeResultResolver } from './upgrades/bulk-upgrade.resolver';
import { UpgradeResolver } from './upgrades/upgrade.resolver';

@Module({
  controllers: [ImportController],
  providers: [
    BulkUpgradeResolver,
    CorrectionsResolver,
    ExplainResolver,
    FormChangesResolver,
    FormHistoryResolver,
    FormResolver,
    FormValuesResolver,
    HistoryEntryResolver,
    LabObjectFormsResolver,
    QueryResolver,
    SignatureResolver,
    SignedNamesResolver,
    TemplateFormsResolver,
    UpgradeResolver,
    UpgradeResultResolver,
  ],
})
export class FormsModule implements OnApplicationBootstrap {
  constructor(private readonly services: Services) {}

  onApplicationBootstrap(): Promise<void> {
    return indexBacklog(this.services);
  }
}
