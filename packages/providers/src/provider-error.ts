/**
 * `retryable` may pass by itself: a lost connection, a rate limit, a fault at the provider.
 * `final` needs the operator: a bad key, no credit, an unknown model.
 */
export type Severity = 'retryable' | 'final';

/** Its message is safe to log and to show to an admin. It holds no key and nothing that was said. */
export class ProviderError extends Error {
  override name = 'ProviderError';
  readonly severity: Severity;

  constructor(severity: Severity, message: string) {
    super(message);
    this.severity = severity;
  }
}

export function severityOfStatus(httpStatus: number): Severity {
  return httpStatus >= 500 || [408, 409, 429].includes(httpStatus) ? 'retryable' : 'final';
}
