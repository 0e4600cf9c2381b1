import { changeRecorder } from '../../identity/audit/record';
import type { Template } from './template.model';

export const recordTemplate = changeRecorder<Template>(
  (template) => template,
  ({ name, description, tags }) => ({ name, description, tags }),
  { tags: [] },
);
