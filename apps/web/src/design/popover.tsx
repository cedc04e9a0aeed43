import type { LucideIcon } from 'lucide-react';
import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { Button, type ButtonProps } from './button.tsx';
import { moveFocus } from './roving-focus.ts';
import './popover.css';

const GAP_PX = 8;

/** Under the button, or above it where there is no room, and never off the screen. */
function place(panel: HTMLElement, opener: HTMLElement): void {
  const { top, bottom, left, width } = opener.getBoundingClientRect();
  const fitsBelow = bottom + panel.offsetHeight + 2 * GAP_PX <= innerHeight;
  const y = fitsBelow ? bottom + GAP_PX : top - panel.offsetHeight - GAP_PX;
  const x = Math.min(
    left + (width - panel.offsetWidth) / 2,
    innerWidth - panel.offsetWidth - GAP_PX,
  );
  panel.style.top = `${Math.max(GAP_PX, y)}px`;
  panel.style.left = `${Math.max(GAP_PX, x)}px`;
}

interface OpenerProps extends Pick<ButtonProps, 'tone' | 'size' | 'icon' | 'iconOnly'> {
  /** The button's text, and the panel's name. */
  label: string;
}

interface PopoverProps extends OpenerProps {
  role?: 'dialog' | 'menu';
  children: ReactNode | ((close: () => void) => ReactNode);
}

/** A button, and the panel that it opens. The browser closes it on Escape or a click outside. */
export function Popover({ label, role = 'dialog', children, ...look }: PopoverProps): ReactNode {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const close = (): void => panel.current?.hidePopover();

  useLayoutEffect(() => {
    const follow = (): void => {
      if (panel.current && opener.current) place(panel.current, opener.current);
    };
    if (!open) return undefined;
    follow();
    panel.current?.querySelector<HTMLElement>('button:enabled, input, select, a')?.focus();
    addEventListener('resize', follow);
    return () => removeEventListener('resize', follow);
  }, [open]);

  function onMenuKey(event: KeyboardEvent<HTMLElement>): void {
    if (event.key === 'Tab') close();
    else moveFocus(event, 'vertical');
  }

  return (
    <>
      <Button ref={opener} popoverTarget={id} aria-haspopup={role} aria-expanded={open} {...look}>
        {label}
      </Button>
      <div
        ref={panel}
        id={id}
        className="popover"
        popover="auto"
        role={role}
        aria-label={label}
        onToggle={({ target, currentTarget, newState }) => {
          if (target === currentTarget) setOpen(newState === 'open');
        }}
        onKeyDown={role === 'menu' ? onMenuKey : undefined}
      >
        {open && (typeof children === 'function' ? children(close) : children)}
      </div>
    </>
  );
}

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  danger?: boolean;
  disabled?: boolean;
  onSelect: () => void;
}

/** An item that is `false` is left out, so that a list can hold conditions. */
export function Menu({
  items,
  ...opener
}: OpenerProps & { items: readonly (MenuItem | false)[] }): ReactNode {
  const shown = items.filter((item) => item !== false);
  return (
    <Popover role="menu" {...opener}>
      {(close) =>
        shown.map(({ label, icon: Icon, danger, disabled, onSelect }) => (
          <button
            key={label}
            type="button"
            role="menuitem"
            tabIndex={-1}
            data-danger={danger}
            disabled={disabled}
            onClick={() => {
              close();
              onSelect();
            }}
          >
            {Icon && <Icon aria-hidden />}
            {label}
          </button>
        ))
      }
    </Popover>
  );
}
