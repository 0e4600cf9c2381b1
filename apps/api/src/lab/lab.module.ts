import { Module } from '@nestjs/common';
import { FilesController } from './files/files.controller';
import { LabObjectResolver } from './lab-objects/lab-object.resolver';
import { ReferencesResolver } from './references/references.resolver';
import { TagsResolver } from './tags/tags.resolver';

@Module({ controllers: [FilesController], providers: [LabObjectResolver, ReferencesResolver, TagsResolver] })
export class LabModule {}
