/** The one key that a stand-in accepts. */
export const VENDOR_KEY = 'vendor-key-3f9a';

/**
 * Each is played as the vendor documents it, and an error quotes the key and the request back, as
 * real ones may. `drop` cuts the connection in mid-answer, and `garbage` is outside the protocol.
 */
export type Fault = 'rate-limit' | 'outage' | 'bad-request' | 'drop' | 'garbage' | 'hang';

/** A local server that stands in for a paid service, and follows its documented protocol. */
export interface Vendor {
  /** For a connection's `url`. */
  readonly url: string;
  fault: Fault | undefined;
  /** How many requests, utterances or responses it has been asked for. */
  readonly requests: number;
  /** It can be called twice. */
  close(): Promise<void>;
}
