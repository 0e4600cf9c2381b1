import { Module } from '@nestjs/common';
import { FormChangesResolver } from './form-changes.resolver';
import { FormResolver } from './form.resolver';
import { LabObjectFormsResolver } from './lab-object-forms.resolver';
import { TemplateFormsResolver } from './template-forms.resolver';

@Module({ providers: [FormChangesResolver, FormResolver, LabObjectFormsResolver, TemplateFormsResolver] })
export class FormsModule {}
