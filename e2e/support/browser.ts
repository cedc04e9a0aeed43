import { chromium, type Browser } from 'playwright-core';
import { findChromium } from './chromium-path.ts';

// This list replaces Playwright's own.
const DISABLED_FEATURES = [
  // Each window would spend over a second of CPU on loading its address bar's menus.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // These reach out to the network.
  'AimEnabled',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'Translate',
  // Playwright needs these off.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'PaintHolding',
];

/** A Chromium that makes no connections of its own. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--use-fake-device-for-media-stream',
      `--disable-features=${DISABLED_FEATURES.join()}`,
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...args,
    ],
  });
}
