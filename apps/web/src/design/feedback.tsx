import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './feedback.css';

export type Tone = 'neutral' | 'good' | 'agent' | 'danger';

interface CalloutProps {
  tone?: Tone;
  icon: LucideIcon;
  role?: 'status' | 'alert';
  action?: ReactNode;
  children: ReactNode;
}

export function Callout({
  tone = 'neutral',
  icon: Icon,
  role,
  action,
  children,
}: CalloutProps): ReactNode {
  return (
    <div className="callout" data-tone={tone} role={role}>
      <Icon aria-hidden />
      <p>{children}</p>
      {action}
    </div>
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : 'Something went wrong.';
}

export function ErrorCallout({ error, action }: { error: unknown; action?: ReactNode }): ReactNode {
  if (!error) return null;
  return (
    <Callout tone="danger" icon={CircleAlert} role="alert" action={action}>
      {messageOf(error)}
    </Callout>
  );
}

export function Badge({
  tone = 'neutral',
  children,
}: {
  tone?: Tone;
  children: ReactNode;
}): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}

export function Loading({ children }: { children: string }): ReactNode {
  return (
    <p className="loading" role="status">
      <span className="spinner" />
      {children}
    </p>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}

export function Empty({ icon: Icon, title, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <strong>{title}</strong>
      <p className="soft">{children}</p>
    </div>
  );
}
