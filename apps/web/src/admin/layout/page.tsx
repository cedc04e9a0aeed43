import { ChevronLeft, SearchX } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { Link } from 'wouter';
import { Empty } from '../../design/feedback.tsx';
import { ScreenHeading } from '../../design/page.tsx';
import './page.css';
import './table.css';

interface PageProps {
  title: string;
  /** The page one level up. */
  parent?: { label: string; href: string };
  /** A line under the title. */
  summary?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, parent, summary, actions, children }: PageProps): ReactNode {
  return (
    <div className="admin-page">
      <header>
        <div>
          {parent && (
            <Link className="page-parent" href={parent.href}>
              <ChevronLeft aria-hidden />
              {parent.label}
            </Link>
          )}
          <ScreenHeading>{title}</ScreenHeading>
          {summary && <div className="row soft">{summary}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface PanelProps {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, actions, children }: PanelProps): ReactNode {
  const id = useId();
  return (
    <section className="admin-panel" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function NotFound(): ReactNode {
  return (
    <Page title="Page not found">
      <div className="card">
        <Empty icon={SearchX} title="There is nothing at this address">
          Check it, or go to the <Link href="/">live dashboard</Link>.
        </Empty>
      </div>
    </Page>
  );
}
