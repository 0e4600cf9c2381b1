import { Module } from '@nestjs/common';
import { FormChangesResolver } from './form-changes.resolver';
import { FormResolver } from './form.resolver';
import { TemplateFormsResolver } from './template-forms.resolver';

@Module({ providers: [FormChangesResolver, FormResolver, TemplateFormsResolver] })
export class FormsModule {}
