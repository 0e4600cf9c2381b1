import { Module } from '@nestjs/common';
import { TestCaseResolver } from './test-case.resolver';

@Module({ providers: [TestCaseResolver] })
export class TestCasesModule {}
