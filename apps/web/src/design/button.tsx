import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import './button.css';

export interface ButtonProps extends Omit<ComponentProps<'button'>, 'className'> {
  tone?: 'plain' | 'primary' | 'quiet' | 'active' | 'agent' | 'warning' | 'danger';
  size?: 'small' | 'medium';
  icon?: LucideIcon;
  /** When to show only the icon. The label stays for screen readers. */
  iconOnly?: 'always' | 'narrow';
  /** Ignores presses but, unlike `disabled`, keeps the keyboard's focus. */
  busy?: boolean;
}

export function Button({
  tone = 'plain',
  size = 'medium',
  icon: Icon,
  iconOnly,
  busy = false,
  onClick,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className="button"
      data-tone={tone}
      data-size={size}
      data-icon-only={iconOnly}
      aria-disabled={busy || undefined}
      title={iconOnly === 'always' && typeof children === 'string' ? children : undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <span className="spinner" /> : Icon && <Icon aria-hidden />}
      <span className="truncate">{children}</span>
    </button>
  );
}
