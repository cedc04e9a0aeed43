import { fileURLToPath } from 'node:url';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import * as z from 'zod';
import { PATIENCE } from './rooms-only.ts';

const SOUND_CARD = fileURLToPath(new URL('sound-card.js', import.meta.url));

/** Someone in a call through the real page, with a microphone and ears that a test controls. */
export class Caller implements AsyncDisposable {
  readonly page: Page;
  readonly conversation: Locator;

  /** `url` is an invite with a name. Resolves once audio flows both ways. */
  static async join(browser: Browser, url: string): Promise<Caller> {
    const caller = await Caller.open(browser);
    await caller.enter(url);
    return caller;
  }

  /** A blank page, for a test that has something to set up before it enters. */
  static async open(browser: Browser, options: BrowserContextOptions = {}): Promise<Caller> {
    const context = await browser.newContext({
      permissions: ['microphone'],
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE.timeout);
    await context.addInitScript({ path: SOUND_CARD });
    return new Caller(await context.newPage());
  }

  private constructor(page: Page) {
    this.page = page;
    this.conversation = page.getByRole('log', { name: 'Conversation' });
  }

  /** Opens an invite with a name, or a show's link. Resolves once audio flows both ways. */
  async enter(url: string): Promise<void> {
    await this.page.goto(url);
    await this.page.getByRole('button', { name: 'Join', exact: true }).click();
    await this.page.locator('[data-audio=connected]').waitFor();
  }

  /** Takes samples at 16 kHz, and resolves when they have been said. */
  async say(samples: Float32Array): Promise<void> {
    const bytes = Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);
    await this.page.evaluate(`soundCard.say('${bytes.toString('base64')}')`);
  }

  /** All that was heard since the last time, at 16 kHz. */
  async takeHeard(): Promise<Float32Array> {
    const samples = z.string().parse(await this.page.evaluate('soundCard.takeHeard()'));
    return Float32Array.from(samples.split(','), Number);
  }

  /** From now on the microphone picks up the loudspeakers, with no echo cancellation. */
  async leak(echo: { delayMs: number; lossDb: number }): Promise<void> {
    await this.page.evaluate(`soundCard.leak(${JSON.stringify(echo)})`);
  }

  async type(text: string): Promise<void> {
    const composer = this.page.getByRole('textbox', { name: 'Message', exact: true });
    await composer.fill(text);
    await composer.press('Enter');
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.page.context().close();
  }
}
