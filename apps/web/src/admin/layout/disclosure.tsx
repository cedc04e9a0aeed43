import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './disclosure.css';

interface DisclosureProps {
  icon: LucideIcon;
  title: string;
  /** At the end of the title's line. */
  aside?: ReactNode;
  /** How it begins. */
  open?: boolean;
  children: ReactNode;
}

/** One line that unfolds into its details. */
export function Disclosure({
  icon: Icon,
  title,
  aside,
  open,
  children,
}: DisclosureProps): ReactNode {
  return (
    <details className="disclosure" open={open}>
      <summary>
        <Icon aria-hidden />
        <strong>{title}</strong>
        <span>{aside}</span>
        <ChevronDown aria-hidden />
      </summary>
      <div>{children}</div>
    </details>
  );
}
