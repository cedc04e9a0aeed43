import {
  testConnection,
  type ConnectionTestOptions,
  type ConnectionTestResult,
} from '@tutti/client';
import { HANDLER_NAME, installWebRtc } from './webrtc.ts';

/** The SDK's connection test, with no browser. */
export function testHeadlessConnection(
  url: string,
  options: Omit<ConnectionTestOptions, 'handlerName'> = {},
): Promise<ConnectionTestResult> {
  installWebRtc();
  return testConnection(url, { ...options, handlerName: HANDLER_NAME });
}
