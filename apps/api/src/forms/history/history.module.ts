import { Module } from '@nestjs/common';
import { CorrectionsResolver } from './corrections.resolver';
import { FormHistoryResolver } from './form-history.resolver';
import { HistoryEntryResolver } from './history-entry.resolver';

@Module({ providers: [CorrectionsResolver, FormHistoryResolver, HistoryEntryResolver] })
export class HistoryModule {}
