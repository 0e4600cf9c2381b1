import { Module } from '@nestjs/common';
import { TypedSchemaController } from './typed-schema.controller';

@Module({ controllers: [TypedSchemaController] })
export class TypedSchemaModule {}
