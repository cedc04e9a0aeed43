import { fetchSupport } from '@tutti/client';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import { Component, Suspense, useEffect, useState, type ReactNode } from 'react';
import { reportException } from '../browser/telemetry.ts';
import { Button } from './button.tsx';
import { Callout, messageOf } from './feedback.tsx';
import { MessagePage } from './page.tsx';

/** Where to turn when the advice above it has not helped. */
export function SupportNote(): ReactNode {
  const [url, setUrl] = useState<string | null>(null);
  useEffect(() => void fetchSupport(location.origin).then((support) => setUrl(support.url)), []);
  return (
    <p className="soft">
      Need help?{' '}
      {url === null ? (
        'Ask whoever sent you the link, or runs this server.'
      ) : (
        <a href={url} target="_blank" rel="noreferrer">
          Contact support
        </a>
      )}
    </p>
  );
}

export function ErrorPage({ error }: { error: unknown }): ReactNode {
  return (
    <MessagePage icon={TriangleAlert} title="Something went wrong">
      <p>Reload to pick up where you were. If it happens again, pass on this message:</p>
      <p>
        <code>{messageOf(error)}</code>
      </p>
      <Button tone="primary" onClick={() => location.reload()}>
        Reload
      </Button>
      <SupportNote />
    </MessagePage>
  );
}

interface ErrorBoundaryProps {
  fallback: (error: unknown) => ReactNode;
  children: ReactNode;
}

interface ErrorBoundaryState {
  crash?: { error: unknown };
}

export class ErrorBoundary extends Component<ErrorBoundaryProps, ErrorBoundaryState> {
  override state: ErrorBoundaryState = {};

  static getDerivedStateFromError(error: unknown): ErrorBoundaryState {
    return { crash: { error } };
  }

  override componentDidCatch(error: unknown): void {
    reportException(error);
  }

  override render(): ReactNode {
    const { crash } = this.state;
    return crash ? this.props.fallback(crash.error) : this.props.children;
  }
}

interface DeferredProps {
  /** Shown until the part has loaded. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** Holds a part that loads on demand, so that a failed download does not end the call around it. */
export function Deferred({ fallback, children }: DeferredProps): ReactNode {
  const failed = (): ReactNode => (
    <Callout tone="danger" icon={CircleAlert} role="alert">
      This part could not be loaded. Reload the page to get it back.
    </Callout>
  );
  return (
    <ErrorBoundary fallback={failed}>
      <Suspense fallback={fallback}>{children}</Suspense>
    </ErrorBoundary>
  );
}
