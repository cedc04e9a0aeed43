export { startDeepgramVendor } from './deepgram-vendor.ts';
export type { StreamingVendor, StreamingVendorOptions } from './streaming-vendor.ts';
