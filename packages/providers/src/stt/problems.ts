import { severityOfStatus } from '../provider-error.ts';
import { describeStatus, type Problem } from '../remote/problems.ts';

export function retryable(problem: string): Problem {
  return { severity: 'retryable', problem };
}

export function problemOfStatus(status: number): Problem {
  return { severity: severityOfStatus(status), problem: describeStatus(status, undefined) };
}
