import { Module } from '@nestjs/common';
import { SignatureResolver } from './signature.resolver';
import { SignedNamesResolver } from './signed-names.resolver';

@Module({ providers: [SignatureResolver, SignedNamesResolver] })
export class SignaturesModule {}
