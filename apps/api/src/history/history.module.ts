import { Module } from '@nestjs/common';
import { FormHistoryResolver } from './form-history.resolver';
import { HistoryEntryResolver } from './history-entry.resolver';

@Module({ providers: [FormHistoryResolver, HistoryEntryResolver] })
export class HistoryModule {}
