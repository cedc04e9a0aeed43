import { gzipSync } from 'node:zlib';
import { launchInstallation, type Installation } from '@tutti/cli/installation';
import { invite, roomRecord, signInLink } from '@tutti/protocol';
import axe from 'axe-core';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchChromium } from './support/browser.ts';

const MARKUP = '<img src=x onerror=alert(1)><b>Eve</b>';
const JAVASCRIPT_BUDGET_BYTES = 200_000;

let tutti: Installation;
let browser: Browser;
let problems: string[] = [];

beforeAll(async () => {
  tutti = await launchInstallation();
  browser = await launchChromium(['--deny-permission-prompts']);
});

afterAll(async () => {
  await browser?.close();
  await tutti?.stop();
});

afterEach(async () => {
  const seen = problems;
  await Promise.all(browser.contexts().map((context) => context.close()));
  problems = [];
  if (seen.length > 0) throw new Error(`The pages reported errors:\n${seen.join('\n')}`);
});

/** A page in a browser profile of its own. The microphone is denied unless it is permitted. */
async function open(url: string, permissions: string[] = []): Promise<Page> {
  const context = await browser.newContext({ permissions, reducedMotion: 'reduce' });
  context.setDefaultTimeout(15_000);
  context.on('weberror', (error) => problems.push(error.error().message));
  context.on('console', (message) => {
    // Chromium logs every refusal of a request, even those that a page expects and handles.
    if (message.type() === 'error' && !/status of 4(01|10)/.test(message.text()))
      problems.push(message.text());
  });
  // A violation that a script catches, such as a probe for eval, shows only as this event.
  await context.addInitScript(
    `addEventListener('securitypolicyviolation', (event) => console.error('CSP', event.violatedDirective, event.blockedURI))`,
  );
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

function button(scope: Page | Locator, name: string): Locator {
  return scope.getByRole('button', { name, exact: true });
}

function heading(page: Page, name: string): Promise<void> {
  return page.getByRole('heading', { name, exact: true }).waitFor();
}

function tile(page: Page, name: string): Locator {
  return page
    .getByRole('list', { name: 'Participants' })
    .getByRole('listitem')
    .filter({ hasText: name });
}

function conversation(page: Page): Locator {
  return page.getByRole('log', { name: 'Conversation' });
}

async function createRoom(agentId: string | null = null): Promise<string> {
  return roomRecord.parse(await tutti.api('POST', '/v1/rooms', { name: 'Rehearsal', agentId })).id;
}

async function inviteTo(roomId: string, terms: object = {}): Promise<string> {
  return invite.parse(await tutti.api('POST', `/v1/rooms/${roomId}/invites`, terms)).url;
}

async function join(page: Page): Promise<Page> {
  await button(page, 'Join').click();
  await button(page, 'Leave').waitFor();
  return page;
}

async function send(page: Page, text: string): Promise<void> {
  await page.getByLabel('Message', { exact: true }).fill(text);
  await page.keyboard.press('Enter');
  await conversation(page).getByText(text, { exact: true }).waitFor();
}

async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<axe.AxeResults>(
      `axe.run({ resultTypes: ['violations'] })`,
    );
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect(serious, `axe, in ${colorScheme}`).toEqual([]);
  }
}

test('an admin link signs in once, and signing out ends the session', async () => {
  const admin = await open(tutti.adminUrl);
  await admin.getByText('Ready for calls').waitFor();
  expect(admin.url()).not.toContain('#');
  await admin.reload();
  await heading(admin, 'Rooms');

  await heading(await open(tutti.adminUrl), 'This link no longer works');

  await button(admin, 'Sign out').click();
  await heading(admin, 'Sign in with a link');
  await admin.reload();
  await heading(admin, 'Sign in with a link');
});

test('an admin makes a room and an invite, reads its call and ends it', async () => {
  const { url } = signInLink.parse(await tutti.api('POST', '/v1/admin/sign-in-links'));
  const admin = await open(url);
  await button(admin, 'New room').click();
  await admin.getByLabel('Room name').fill('Brass section');
  await admin.getByLabel('Agent', { exact: true }).selectOption('No agent');
  await button(admin, 'Create room').click();
  const row = (section: string): Locator =>
    admin
      .getByRole('region', { name: section })
      .getByRole('listitem')
      .filter({ hasText: 'Brass section' });
  await button(row('Rooms'), 'Invite').click();
  await admin.getByLabel('Name (optional)').fill('Ada');
  await button(admin, 'Create invite').click();
  const ada = await open(await admin.getByLabel('Invite link').inputValue());
  await button(admin, 'Close').click();

  await heading(ada, 'Brass section');
  expect(await ada.getByText('Joining as').innerText()).toBe('Joining as Ada');
  await send(await join(ada), 'From the top, please');

  await button(row('Calls'), 'Transcript').click();
  await admin.getByRole('dialog').getByText('From the top, please').waitFor();
  await button(admin, 'Close').click();
  await expectAccessible(admin);
  await button(row('Calls'), 'End call').click();
  await button(admin, 'End for everyone').click();
  await heading(ada, 'The call has ended');
});

test('a missing, bad or expired invite says which it is', async () => {
  const shortLived = await inviteTo(await createRoom(), { expiresInSeconds: 1 });
  const page = await open(tutti.url);
  await heading(page, 'You need an invite link');
  await page.goto(`${tutti.url}/join#not-a-token`);
  await heading(page, 'This invite is not valid');
  await expectAccessible(page);

  await page.goto(shortLived);
  const reloadedHeading = async (): Promise<string> => {
    await page.reload();
    return page.getByRole('heading').innerText();
  };
  await expect.poll(reloadedHeading, { timeout: 10_000 }).toBe('This invite has expired');
});

test('someone with no microphone joins and chats, and their markup stays text', async () => {
  const roomId = await createRoom();
  const ada = await join(await open(await inviteTo(roomId, { name: 'Ada' }), ['microphone']));
  const eve = await open(await inviteTo(roomId));
  await eve.getByText('Your microphone is blocked').waitFor();
  await button(eve, 'Join').click();
  await eve.getByText('Enter a name.').waitFor();
  await eve.getByLabel('Your name').fill(MARKUP);
  await send(await join(eve), `Hello ${MARKUP}`);

  await conversation(ada).getByText(`Hello ${MARKUP}`).waitFor();
  expect(await tile(ada, MARKUP).getAttribute('data-muted')).toBe('true');
  expect(await ada.locator('main img, main b').count()).toBe(0);

  expect(await tile(eve, 'Ada').getAttribute('data-muted')).toBe('false');
  await button(ada, 'Mute').click();
  await tile(eve, 'Ada').and(eve.locator('[data-muted=true]')).waitFor();

  await eve.reload();
  await tile(ada, MARKUP).waitFor({ state: 'detached' });
  expect(await eve.getByLabel('Your name').inputValue()).toBe(MARKUP);
});

test('a microphone that ends in mid-call is replaced, and is heard again', async () => {
  const roomId = await createRoom();
  const ada = await open(await inviteTo(roomId, { name: 'Ada' }), ['microphone']);
  // A fake device cannot be unplugged, so the test ends the track that the page sends.
  await ada.evaluate(`{
    const { addTransceiver } = RTCPeerConnection.prototype;
    RTCPeerConnection.prototype.addTransceiver = function (track, ...rest) {
      if (track.kind) window.sent = track;
      return addTransceiver.call(this, track, ...rest);
    };
  }`);
  await join(ada);
  await ada.locator('[data-audio=connected]').waitFor();
  await ada.evaluate(`sent.stop(); sent.dispatchEvent(new Event('ended'))`);
  await ada.getByText('Microphone reconnected').waitFor();

  const ben = await join(await open(await inviteTo(roomId, { name: 'Ben' })));
  await tile(ben, 'Ada').and(ben.locator('[data-speaking=true]')).waitFor();
  expect(await button(ada, 'Mute').isVisible()).toBe(true);
});

test('a second tab takes over a personal invite, and Rejoin takes it back', async () => {
  const url = await inviteTo(await createRoom(), { name: 'Ada' });
  const first = await join(await open(url));
  const second = await join(await open(url));
  await heading(first, 'You joined from somewhere else');
  await button(first, 'Rejoin').click();
  await heading(second, 'You joined from somewhere else');
  await tile(first, 'Ada').waitFor();
  expect(await tile(first, 'Ada').count()).toBe(1);
  await button(first, 'Leave').click();
  await heading(first, 'You left the call');
});

test('a host controls the agent, and everyone sees the effect', async () => {
  const roomId = await createRoom('default');
  const host = await open(await inviteTo(roomId, { name: 'Ada', role: 'host' }), ['microphone']);
  await host.getByText('will listen and transcribe').waitFor();
  await button(host, 'Mute').click();
  await expectAccessible(host);
  await join(host);
  const guest = await join(await open(await inviteTo(roomId, { name: 'Ben' })));
  await tile(guest, 'Nova').getByText('Listening').waitFor();
  expect(await button(guest, 'Agent controls').count()).toBe(0);

  await guest.getByLabel('Ask Nova privately').check();
  await send(guest, 'Between us, what is Tutti?');
  await conversation(guest).getByText('Private', { exact: true }).nth(1).waitFor();
  await expectAccessible(guest);
  expect(await conversation(host).innerText()).toBe('');

  await button(host, 'Agent controls').click();
  await expectAccessible(host);
  await host.getByLabel('Mode', { exact: true }).selectOption('Push to ask');
  await button(guest, 'Ask Nova').waitFor();
  await host.getByLabel('Focus on').selectOption('Ada');
  await guest.getByText('Nova is answering only Ada').waitFor();
  await host.getByRole('group', { name: 'Ignore' }).getByLabel('Ben').click();
  await guest.getByText('asked Nova not to answer you').waitFor();
  await host.getByRole('checkbox', { name: 'Silence' }).click();
  await guest.getByText('A host has silenced Nova').waitFor();
  await button(host, 'Remove Nova').click();
  await tile(guest, 'Nova').waitFor({ state: 'detached' });
  await button(host, 'Add Nova').click();
  await tile(guest, 'Nova').getByText('Listening').waitFor();
});

test('a call loads at most 200 KB of gzipped JavaScript, under a strict policy', async () => {
  const page = await open('about:blank', ['microphone']);
  const scripts: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (response.request().resourceType() === 'script') scripts.push(response.body());
  });
  const response = await page.goto(await inviteTo(await createRoom(), { name: 'Ada' }));
  expect(response?.headers()['content-security-policy']).toMatch(/^(?!.*unsafe-).*'self'/);
  await join(page);
  await page.locator('[data-audio=connected] audio').first().waitFor({ state: 'attached' });

  const bytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(JAVASCRIPT_BUDGET_BYTES);
});
