import { testConnection, type ConnectionTestResult, type TestStep } from '@tutti/client';
import { CircleAlert, CircleCheck, Wifi } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { report } from '../../browser/telemetry.ts';
import { Button } from '../../design/button.tsx';
import { Callout } from '../../design/feedback.tsx';
import '../voice/check.css';

const STEPS: Record<TestStep, string> = {
  server: 'Reaching the server…',
  signalling: 'Opening a live connection…',
  audio: 'Trying the audio path…',
};

type Test =
  | { status: 'untried' }
  | { status: 'running'; step: TestStep }
  | { status: 'done'; result: ConnectionTestResult };

export function ConnectionTest({ link }: { link: string }): ReactNode {
  const [test, setTest] = useState<Test>({ status: 'untried' });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function run(): Promise<void> {
    running.current = new AbortController();
    const result = await testConnection(link, {
      signal: running.current.signal,
      onStep: (step) => setTest({ status: 'running', step }),
    })
      // It rejects only when aborted.
      .catch(() => undefined);
    if (!result) return;
    setTest({ status: 'done', result });
    if (!result.ok) report('connection', result.problem.message);
  }

  return (
    <div className="check">
      <Button size="small" icon={Wifi} busy={test.status === 'running'} onClick={() => void run()}>
        Test connection
      </Button>
      <div role="status">
        {test.status === 'running' && <p className="soft">{STEPS[test.step]}</p>}
        {test.status === 'done' && <Verdict result={test.result} />}
      </div>
    </div>
  );
}

function Verdict({ result }: { result: ConnectionTestResult }): ReactNode {
  if (!result.ok) {
    return (
      <Callout tone="danger" icon={CircleAlert}>
        <strong>{result.problem.message}</strong> {result.problem.fix}
      </Callout>
    );
  }
  const { warning, roundTripMs } = result;
  return (
    <Callout tone={warning ? 'agent' : 'good'} icon={warning ? CircleAlert : CircleCheck}>
      <strong>Your connection works.</strong> The round trip is {Math.round(roundTripMs)} ms.
      {warning && ` ${warning.message} ${warning.fix}`}
    </Callout>
  );
}
