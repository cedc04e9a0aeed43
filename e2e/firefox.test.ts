import fs from 'node:fs';
import { resample } from '@tutti/audio';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { launchChromium } from './support/browser.ts';
import { Caller } from './support/caller.ts';
import { launchFirefox, overLoopback } from './support/firefox.ts';
import { createRoom, PATIENCE } from './support/rooms-only.ts';
import { sharedInstallation } from './support/shared-installation.ts';
import { pitchesIn, syllables } from './support/tones.ts';

const EARS = fs.readFileSync(new URL('support/firefox-ears.js', import.meta.url), 'utf8');
const RATE_HZ = 16_000;
const FIREFOX_HZ = 1000;
const CHROMIUM_HZ = 600;

test('Firefox joins a call with Chromium, and each hears the other', async () => {
  const tutti = await sharedInstallation('rooms-only');
  await using chromium = await launchChromium();
  await using firefox = await launchFirefox({
    ...overLoopback(),
    'media.navigator.audio.fake_frequency': FIREFOX_HZ,
  });
  const room = await createRoom(tutti);
  await using cleo = await Caller.join(chromium, await room.invite({ name: 'Cleo' }));

  const page = await firefox.newPage();
  const errors: unknown[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.evaluateOnNewDocument(EARS);
  await page.goto(await room.invite({ name: 'Finn' }));
  await page.locator('::-p-xpath(//button[normalize-space()="Join"])').click();
  await page.waitForSelector('[data-audio=connected]');

  const heardByCleo = async () => pitchesIn({ samples: await cleo.takeHeard(), rateHz: RATE_HZ });
  await expect.poll(heardByCleo, { ...PATIENCE, interval: 500 }).toEqual([FIREFOX_HZ]);

  const words = syllables(Array.from({ length: 5 }, () => CHROMIUM_HZ));
  const heardByFinn = async () => {
    const [heard] = await Promise.all([
      page.evaluate(`listen(1000, ${RATE_HZ})`),
      cleo.say(resample(words.samples, words.rateHz, RATE_HZ)),
    ]);
    const samples = Float32Array.from(z.string().parse(heard).split(','), Number);
    return pitchesIn({ samples, rateHz: RATE_HZ });
  };
  await expect.poll(heardByFinn, PATIENCE).toEqual([CHROMIUM_HZ]);
  expect(errors).toEqual([]);
});
