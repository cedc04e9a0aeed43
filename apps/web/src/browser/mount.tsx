import { StrictMode, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { ErrorBoundary, ErrorPage } from '../design/error-page.tsx';
import { followTheme } from '../design/theme.ts';
import { Toasts } from '../design/toast.tsx';

export function mount(app: ReactNode): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no #root element.');
  followTheme();
  createRoot(root).render(
    <StrictMode>
      <ErrorBoundary fallback={(error) => <ErrorPage error={error} />}>{app}</ErrorBoundary>
      <Toasts />
    </StrictMode>,
  );
}
