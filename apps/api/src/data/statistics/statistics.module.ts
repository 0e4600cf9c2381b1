import { Module } from '@nestjs/common';
import { RowsResolver } from '../rows/rows.resolver';
import { StatisticsResolver } from './statistics.resolver';

@Module({ providers: [RowsResolver, StatisticsResolver] })
export class StatisticsModule {}
