import type { Locator, Page } from 'playwright-core';
import * as z from 'zod';
import { MediaRelay } from './media-relay.ts';

export function button(scope: Page | Locator, name: string): Locator {
  return scope.getByRole('button', { name, exact: true });
}

export function heading(page: Page, name: string): Promise<void> {
  return page.getByRole('heading', { name, exact: true }).waitFor();
}

export function tile(page: Page, name: string): Locator {
  return page
    .getByRole('list', { name: 'Participants' })
    .getByRole('listitem')
    .filter({ hasText: name });
}

export function conversation(page: Page): Locator {
  return page.getByRole('log', { name: 'Conversation' });
}

export async function join(page: Page): Promise<Page> {
  await button(page, 'Join').click();
  await page.getByRole('group', { name: 'Call controls' }).waitFor();
  return page;
}

export async function send(page: Page, text: string): Promise<void> {
  await page.getByLabel('Message', { exact: true }).fill(text);
  await page.keyboard.press('Enter');
  await conversation(page).getByText(text, { exact: true }).waitFor();
}

export async function chooseFromMore(page: Page, name: string): Promise<void> {
  await button(page, 'More').click();
  await page.getByRole('menuitem', { name }).click();
}

/** Opens a person's dialog from the people list. */
export async function openPerson(page: Page, name: string): Promise<Locator> {
  await page.getByRole('tab', { name: 'People' }).click();
  await page.getByRole('list', { name: 'People' }).getByRole('button', { name }).click();
  return page.getByRole('dialog', { name, exact: true });
}

const candidates = z.array(z.looseObject({ protocol: z.string() }));

/** From its next load, the page is offered one address for audio, at which nothing answers. */
export async function blockAudio(page: Page): Promise<MediaRelay> {
  const relay = await MediaRelay.open(0);
  relay.blocked = true;
  const reroute = (key: string, value: unknown): unknown =>
    key === 'iceCandidates'
      ? candidates
          .parse(value)
          .filter(({ protocol }) => protocol === 'udp')
          .map((candidate) => ({ ...candidate, port: relay.port }))
      : value;
  await page.routeWebSocket(/socket\.io/, (socket) =>
    socket.connectToServer().onMessage((frame) =>
      // A socket.io frame is some digits, then JSON.
      socket.send(
        String(frame).replace(/(?<=^\d+)\[.*/s, (json) =>
          JSON.stringify(JSON.parse(json, reroute)),
        ),
      ),
    ),
  );
  return relay;
}
