import os from 'node:os';
import { findFreePorts } from '@tutti/cli/installation';
import { launch, type Browser } from 'puppeteer-core';
import { findFirefox } from './firefox-path.ts';

const START_TIMEOUT_MS = 90_000;

/**
 * By default Firefox sends nothing to a loopback candidate. Version 153 still opens sockets on other
 * interfaces despite `force_interface`, as Chromium does. The only peer is on loopback.
 */
export function overLoopback(): Record<string, unknown> {
  const [name] =
    Object.entries(os.networkInterfaces()).find(([, addresses]) => addresses?.[0]?.internal) ?? [];
  return {
    'media.peerconnection.ice.loopback': true,
    'media.peerconnection.ice.force_interface': name,
    'media.peerconnection.ice.obfuscate_host_addresses': false,
  };
}

/**
 * A stock Firefox that makes no connections of its own, over WebDriver BiDi. Playwright drives only
 * its own patched build.
 */
export async function launchFirefox(preferences: Record<string, unknown>): Promise<Browser> {
  const closedPort = await findFreePorts();
  return launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    timeout: START_TIMEOUT_MS,
    extraPrefsFirefox: {
      'media.navigator.streams.fake': true,
      'media.navigator.permission.disabled': true,
      // A page with no real permission gets only the default route's address, whatever else is set.
      'media.navigator.permission.fake': true,
      'permissions.default.microphone': 1,
      // Puppeteer turns off updates, telemetry and the like. Whatever is left goes nowhere.
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': closedPort,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': closedPort,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
      'network.trr.mode': 5,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'media.gmp-manager.updateEnabled': false,
      ...preferences,
    },
  });
}
