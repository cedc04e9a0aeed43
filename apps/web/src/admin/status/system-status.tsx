import { useQuery } from '@tanstack/react-query';
import { readiness, TuttiError, type Readiness } from '@tutti/protocol';
import { CircleAlert, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, ErrorCallout, Loading } from '../../design/feedback.tsx';
import { send } from '../api.ts';
import './system-status.css';

const REFRESH_MS = 5000;

const PARTS: [keyof Readiness['checks'], string][] = [
  ['database', 'Database'],
  ['redis', 'Redis'],
  ['media', 'Audio'],
  ['agent', 'Agent'],
];

/** A 503 has the same body as a 200, and is the more interesting of the two. */
async function loadReadiness(): Promise<Readiness> {
  const response = await send('GET', '/readyz');
  const parsed = readiness.safeParse(await response.json().catch(() => undefined));
  if (parsed.success) return parsed.data;
  throw new TuttiError('unavailable', `The server answered with status ${response.status}.`);
}

export function SystemStatus(): ReactNode {
  const { data, error, isPending } = useQuery({
    queryKey: ['/readyz'],
    queryFn: loadReadiness,
    refetchInterval: REFRESH_MS,
  });
  // An old "all is well" must not outlive a server that has stopped answering.
  const status = error ? undefined : data;
  return (
    <section aria-labelledby="status-heading">
      <header className="section-header">
        <h2 id="status-heading">System status</h2>
        <span role="status">
          {status && (
            <Badge tone={status.ready ? 'good' : 'danger'}>
              {status.ready ? 'Ready for calls' : 'Not ready'}
            </Badge>
          )}
        </span>
      </header>
      <ErrorCallout error={error} />
      {isPending && <Loading>Checking…</Loading>}
      {status && (
        <ul className="checks">
          {PARTS.map(([part, label]) => {
            const { ok, detail } = status.checks[part];
            return (
              <li key={part} className="card" data-ok={ok}>
                {ok ? <CircleCheck aria-hidden /> : <CircleAlert role="img" aria-label="Problem" />}
                <strong>{label}</strong>
                <p className="soft">{detail ?? (ok ? 'Working' : 'Not working')}</p>
              </li>
            );
          })}
        </ul>
      )}
    </section>
  );
}
