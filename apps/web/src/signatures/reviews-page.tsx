import type { ReactNode } from 'react';
import { PageHeader } from '../shell/page-header';

export function ReviewsPage(): ReactNode {
  return <PageHeader title="Reviews" />;
}
