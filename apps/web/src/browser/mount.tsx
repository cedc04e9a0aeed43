import { Component, StrictMode, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { TriangleAlert } from 'lucide-react';
import { Button } from '../design/button.tsx';
import { MessagePage } from '../design/page.tsx';

class CrashBoundary extends Component<{ children: ReactNode }, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override render(): ReactNode {
    if (!this.state.crashed) return this.props.children;
    return (
      <MessagePage icon={TriangleAlert} title="Something went wrong">
        <p>This page hit an error that it could not recover from.</p>
        <Button tone="primary" onClick={() => location.reload()}>
          Reload
        </Button>
      </MessagePage>
    );
  }
}

export function mount(app: ReactNode): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no #root element.');
  createRoot(root).render(
    <StrictMode>
      <CrashBoundary>{app}</CrashBoundary>
    </StrictMode>,
  );
}
