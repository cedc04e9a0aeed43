import type { LucideIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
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
  const strip = useRef<HTMLElement>(null);
  // On a phone the strip scrolls, and the current tab may be past its edge.
  useEffect(() => {
    const current = strip.current?.querySelector<HTMLElement>('[aria-current]');
    if (!current || !strip.current) return;
    strip.current.scrollLeft =
      current.offsetLeft - (strip.current.clientWidth - current.clientWidth) / 2;
  }, [location]);
  return (
    <nav ref={strip} className="page-tabs" aria-label={label}>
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
