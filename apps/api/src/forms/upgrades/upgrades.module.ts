import { Module } from '@nestjs/common';
import { BulkUpgradeResolver, UpgradeResultResolver } from './bulk-upgrade.resolver';
import { UpgradeResolver } from './upgrade.resolver';

@Module({ providers: [UpgradeResolver, BulkUpgradeResolver, UpgradeResultResolver] })
export class UpgradesModule {}
