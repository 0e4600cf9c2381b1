import { getRouteApi } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { Bench } from './bench';

const route = getRouteApi('/app/forms/$formId');

export function FormPage(): ReactNode {
  const { formId } = route.useParams();
  const { panel } = route.useSearch();
  const navigate = route.useNavigate();
  const showHistory = (isShown: boolean): void =>
    void navigate({ search: isShown ? { panel: 'history' } : {}, resetScroll: false });
  return (
    <Bench key={formId} formId={formId} isHistoryShown={panel === 'history'} showHistory={showHistory} />
  );
}
