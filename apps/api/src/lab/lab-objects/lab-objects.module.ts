import { Module } from '@nestjs/common';
import { LabObjectResolver } from './lab-object.resolver';

@Module({ providers: [LabObjectResolver] })
export class LabObjectsModule {}
