/** Time is counted in slices, so that a stall of this very process uses up only one. */
const SLICES = 5;

/** Rejects with `error()` unless `work` settles in time. The work itself is not stopped. */
export async function withDeadline<T>(
  work: Promise<T>,
  timeoutMs: number,
  error: () => Error,
): Promise<T> {
  const { promise: expiry, reject } = Promise.withResolvers<never>();
  let slicesLeft = SLICES;
  const timer = setInterval(() => {
    if (--slicesLeft === 0) reject(error());
  }, timeoutMs / SLICES);
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearInterval(timer);
  }
}
