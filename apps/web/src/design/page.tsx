import type { LucideIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useTitle } from '../browser/use-title.ts';
import { Loading } from './feedback.tsx';
import './page.css';

export function Logo(): ReactNode {
  return (
    <span className="logo">
      <img src="/favicon.svg" alt="" width={28} height={28} />
      <span>Tutti</span>
    </span>
  );
}

/** The frame of every screen that has one thing in its middle. */
export function CenteredPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="centered-page">
      <header>
        <Logo />
      </header>
      <main>{children}</main>
    </div>
  );
}

export function LoadingPage({ children }: { children: string }): ReactNode {
  return (
    <CenteredPage>
      <Loading>{children}</Loading>
    </CenteredPage>
  );
}

/** Takes the focus as it appears, so that a screen reader says which screen this now is. */
export function ScreenHeading({ children }: { children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useTitle(children);
  useEffect(() => heading.current?.focus(), [children]);
  return (
    <h1 ref={heading} tabIndex={-1} dir="auto">
      {children}
    </h1>
  );
}

interface MessagePageProps {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}

export function MessagePage({ icon: Icon, title, children }: MessagePageProps): ReactNode {
  return (
    <CenteredPage>
      <div className="message-card card">
        <span className="message-icon">
          <Icon aria-hidden />
        </span>
        <ScreenHeading>{title}</ScreenHeading>
        {children}
      </div>
    </CenteredPage>
  );
}
