import { Outbound } from '@tutti/service';
import type { OpenConnection, ProviderName } from '@tutti/protocol';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import type { RemoteOptions } from '../interfaces.ts';
import { ProviderError, type Severity } from '../provider-error.ts';
import { VENDOR_KEY, type Fault, type Vendor } from './vendor.ts';

export interface Subject<Adapter extends { close(): void }> {
  provider: ProviderName;
  startVendor(): Promise<Vendor>;
  open(options: RemoteOptions): Adapter;
  /** Makes one whole request that holds `CONFIDENTIAL` if it holds text, and asserts on its result. */
  use(adapter: Adapter, signal: AbortSignal): Promise<void>;
}

/** Stands for what someone said. */
export const CONFIDENTIAL = 'marmalade';

const SEVERITIES: [Fault, Severity][] = [
  ['rate-limit', 'retryable'],
  ['outage', 'retryable'],
  ['drop', 'retryable'],
  ['garbage', 'retryable'],
  ['bad-request', 'final'],
];

/** What every remote adapter must do, whatever its stage and its vendor. */
export function describeContract<Adapter extends { close(): void }>(
  name: string,
  subject: Subject<Adapter>,
): void {
  async function setUp({ key = VENDOR_KEY, allowed = ['127.0.0.1'] } = {}): Promise<{
    vendor: Vendor;
    adapter: Adapter;
    use: (signal?: AbortSignal) => Promise<void>;
  }> {
    const vendor = await subject.startVendor();
    const outbound = new Outbound(allowed);
    const { provider } = subject;
    const connection: OpenConnection = { id: 'c', name, provider, url: vendor.url, key };
    const adapter = subject.open({ connection, outbound });
    onTestFinished(async () => {
      adapter.close();
      await Promise.all([outbound[Symbol.asyncDispose](), vendor.close()]);
    });
    const use = (signal = new AbortController().signal): Promise<void> =>
      subject.use(adapter, signal);
    return { vendor, adapter, use };
  }

  describe(`${name} keeps the provider contract`, () => {
    test('it answers, again and again', async () => {
      const { vendor, use } = await setUp();
      await use();
      await use();
      expect(vendor.requests).toBeGreaterThanOrEqual(2);
    });

    test('a wrong key is final', async () => {
      const { use } = await setUp({ key: `${VENDOR_KEY}-wrong` });
      await expectFailure(use(), 'final');
    });

    test.each(SEVERITIES)('%s is %s, and it recovers afterwards', async (fault, severity) => {
      const { vendor, use } = await setUp();
      vendor.fault = fault;
      await expectFailure(use(), severity);
      vendor.fault = undefined;
      await use();
    });

    test('a vendor that is gone is retryable', async () => {
      const { vendor, use } = await setUp();
      await vendor.close();
      await expectFailure(use(), 'retryable');
    });

    test('an abort ends a request that hangs, and spoils none after it', async () => {
      const { vendor, use } = await setUp();
      vendor.fault = 'hang';
      const abort = new AbortController();
      const reason = new Error('No longer wanted');
      const hanging = use(abort.signal).catch((error: unknown) => error);
      await expect.poll(() => vendor.requests, { timeout: 30_000 }).toBeGreaterThan(0);
      abort.abort(reason);
      expect(await hanging).toBe(reason);
      vendor.fault = undefined;
      await use();
    });

    test('closing it ends a request that hangs', async () => {
      const { vendor, adapter, use } = await setUp();
      vendor.fault = 'hang';
      const hanging = use().catch((error: unknown) => error);
      await expect.poll(() => vendor.requests, { timeout: 30_000 }).toBeGreaterThan(0);
      adapter.close();
      expect(await hanging).toBeInstanceOf(Error);
    });

    test('a private address is refused unless it is allowed', async () => {
      const { vendor, use } = await setUp({ allowed: [] });
      const error = await expectFailure(use(), 'final');
      expect(String(error)).toContain('private address');
      expect(vendor.requests).toBe(0);
    });
  });
}

async function expectFailure(request: Promise<void>, severity: Severity): Promise<unknown> {
  const error = await request.catch((failure: unknown) => failure);
  expect(error).toBeInstanceOf(ProviderError);
  expect(error).toMatchObject({ severity });
  const all = inspect(error, { depth: 10 });
  expect(all).not.toContain(VENDOR_KEY);
  expect(all).not.toContain(CONFIDENTIAL);
  return error;
}
