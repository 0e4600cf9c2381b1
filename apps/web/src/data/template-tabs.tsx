import './template-tabs.css';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';

export function TemplateTabs({ templateId }: { readonly templateId: string }): ReactNode {
  const shared = { params: { templateId }, activeOptions: { exact: true, includeSearch: false } };
  return (
    <nav className="tabs" aria-label="Template">
      <Link to="/templates/$templateId" {...shared}>
        Design
      </Link>
      <Link to="/templates/$templateId/data" {...shared}>
        Data
      </Link>
    </nav>
  );
}
