import type { AdminIdentity } from '@tutti/protocol';
import { LogOut, Menu } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { Avatar } from '../../design/avatar.tsx';
import { Button } from '../../design/button.tsx';
import { Logo } from '../../design/page.tsx';
import { ThemeControl } from '../../design/theme-control.tsx';
import { toastError } from '../../design/toast.tsx';
import { SESSION_PATH, useSessionRequest } from '../session/session.ts';
import { SECTIONS } from './sections.ts';

/** A sidebar, or on a phone, a bar whose menu unfolds. */
export function Navigation({ identity }: { identity: AdminIdentity }): ReactNode {
  const sessionRequest = useSessionRequest();
  const [location] = useLocation();
  const [open, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const menuId = useId();
  const name = 'admin' in identity ? identity.admin.name : 'No account';
  return (
    <header
      className="admin-navigation"
      data-open={open}
      onKeyDown={({ key }) => {
        if (key !== 'Escape' || !open) return;
        setOpen(false);
        toggle.current?.focus();
      }}
    >
      <div className="brand">
        <Logo />
        <span className="soft">Admin</span>
        <Button
          ref={toggle}
          tone="quiet"
          icon={Menu}
          iconOnly="always"
          aria-expanded={open}
          aria-controls={menuId}
          onClick={() => setOpen(!open)}
        >
          Menu
        </Button>
      </div>
      <div id={menuId} className="folding">
        <nav aria-label="Sections">
          {SECTIONS.map(({ path, label, icon: Icon }) => (
            <Link
              key={path}
              href={path}
              aria-current={`${location}/`.startsWith(`${path}/`) ? 'page' : undefined}
              onClick={() => setOpen(false)}
            >
              <Icon aria-hidden />
              {label}
            </Link>
          ))}
        </nav>
        <div className="inline-field">
          <ThemeControl />
        </div>
        <div className="whoami">
          <Avatar name={name} />
          <bdi className="truncate">{name}</bdi>
          <Button
            tone="quiet"
            size="small"
            icon={LogOut}
            iconOnly="always"
            onClick={() => void sessionRequest('DELETE', SESSION_PATH).catch(toastError)}
          >
            Sign out
          </Button>
        </div>
      </div>
    </header>
  );
}
