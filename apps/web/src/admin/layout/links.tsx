import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { ButtonProps } from '../../design/button.tsx';

interface LinkButtonProps extends Pick<ButtonProps, 'tone'> {
  href: string;
  icon: LucideIcon;
  children: ReactNode;
}

export function LinkButton({ href, icon: Icon, tone, children }: LinkButtonProps): ReactNode {
  return (
    <Link className="button" data-size="small" data-tone={tone} href={href}>
      <Icon aria-hidden />
      {children}
    </Link>
  );
}

interface PageTabsProps {
  label: string;
  tabs: { href: string; label: string; badge?: ReactNode }[];
}

/** Links that look like tabs, since each view has an address of its own. */
export function PageTabs({ label, tabs }: PageTabsProps): ReactNode {
  const [location] = useLocation();
  return (
    <nav className="page-tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.href === location ? 'page' : undefined}
        >
          {tab.label}
          {tab.badge}
        </Link>
      ))}
    </nav>
  );
}
