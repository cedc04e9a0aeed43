import type { LucideIcon } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { moveFocus } from './roving-focus.ts';
import './tabs.css';

export interface Tab<Id extends string> {
  id: Id;
  label: string;
  icon?: LucideIcon;
  /** After the label: a count, or a mark for something new. */
  badge?: ReactNode;
  content: ReactNode;
}

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly Tab<Id>[];
  value: Id;
  onChange: (id: Id) => void;
  /** `bottom` is a phone's tab bar, with each icon above its label. */
  placement?: 'top' | 'bottom';
}

/** Every panel stays mounted, so that a draft survives a look at another tab. */
export function Tabs<Id extends string>({
  label,
  tabs,
  value,
  onChange,
  placement = 'top',
}: TabsProps<Id>): ReactNode {
  const prefix = useId();
  return (
    <div className="tabs" data-placement={placement}>
      <div
        role="tablist"
        aria-label={label}
        onKeyDown={(event) => moveFocus(event, 'horizontal')?.click()}
      >
        {tabs.map(({ id, label: name, icon: Icon, badge }) => (
          <button
            key={id}
            type="button"
            role="tab"
            id={`${prefix}-tab-${id}`}
            aria-controls={`${prefix}-panel-${id}`}
            aria-selected={id === value}
            tabIndex={id === value ? 0 : -1}
            onClick={() => onChange(id)}
          >
            {Icon && <Icon aria-hidden />}
            <span className="truncate">{name}</span>
            {badge}
          </button>
        ))}
      </div>
      {tabs.map(({ id, content }) => (
        <div
          key={id}
          role="tabpanel"
          id={`${prefix}-panel-${id}`}
          aria-labelledby={`${prefix}-tab-${id}`}
          hidden={id !== value}
          tabIndex={0}
        >
          {content}
        </div>
      ))}
    </div>
  );
}
