import { randomId, signInLink } from '@tutti/protocol';
import type { Page } from 'playwright-core';
import type { SharedInstallation } from './shared-installation.ts';

export const ADMIN_PASSWORD = 'a long enough phrase';

/** Fills in the form that a sign-in link leads to, and waits for the dashboard. */
export async function createAccount(page: Page, name: string, email: string): Promise<void> {
  await page.getByLabel('Your name').fill(name);
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password', { exact: true }).fill(ADMIN_PASSWORD);
  await page.getByRole('button', { name: 'Create account' }).click();
  await page.getByRole('heading', { name: 'Live', exact: true }).waitFor();
}

/** Signs in as a new admin, named Morgan. */
export async function signInAdmin(page: Page, tutti: SharedInstallation): Promise<void> {
  await page.goto(signInLink.parse(await tutti.api('POST', '/v1/admin/sign-in-links', {})).url);
  await createAccount(page, 'Morgan', `${randomId('morgan').slice(0, 12)}@example.org`);
}
