import { Module } from '@nestjs/common';
import { SignatureResolver } from './signature.resolver';

@Module({ providers: [SignatureResolver] })
export class SignaturesModule {}
