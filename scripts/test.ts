// npm test             sets the machine up, runs every check, then every test
// npm test -- <args>   sets the machine up, then runs only vitest, with those arguments
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as z from 'zod';
import { prepareMachine } from '../e2e/support/global-setup.ts';
import { runAttached, STOP_SIGNALS } from './launcher/attached-process.mjs';
import { ROOT } from './launcher/checkout.mjs';

type CommandLine = readonly [string, ...string[]];

const CHECKS: Record<string, CommandLine> = {
  Formatting: ['prettier', '--check', '--log-level=warn', '.'],
  Lint: ['oxlint', '--type-aware', '--report-unused-disable-directives'],
  Types: [
    'turbo',
    'run',
    'typecheck',
    'typecheck:scripts',
    '--continue',
    '--concurrency=100%',
    '--output-logs=errors-only',
  ],
  Migrations: [process.execPath, '--no-warnings', 'scripts/migration.ts', 'check'],
};

const vitestReport = z.object({ numPassedTests: z.int(), numFailedTests: z.int() });

async function passes([command, ...args]: CommandLine, signal: AbortSignal): Promise<boolean> {
  const exitCode = await runAttached(command, args, { cwd: ROOT });
  signal.throwIfAborted();
  return exitCode === 0;
}

/** Runs them all, so that one run shows all that there is to fix. Returns those that failed. */
async function runChecks(signal: AbortSignal): Promise<string[]> {
  const failed: string[] = [];
  for (const [name, commandLine] of Object.entries(CHECKS)) {
    console.log(`\n== ${name}`);
    if (!(await passes(commandLine, signal))) failed.push(name);
  }
  return failed;
}

async function runVitest(
  args: readonly string[],
  signal: AbortSignal,
): Promise<{ passed: number; failed: number }> {
  using scratch = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'tutti-report-'));
  const file = path.join(scratch.path, 'report.json');
  const reporters = ['--reporter=json', `--outputFile.json=${file}`];
  if (!args.some((arg) => arg.startsWith('--reporter'))) reporters.push('--reporter=default');

  console.log('\n== Tests');
  const succeeded = await passes(['vitest', 'run', ...reporters, ...args], signal);
  const report = fs.existsSync(file)
    ? vitestReport.parse(JSON.parse(fs.readFileSync(file, 'utf8')))
    : { numPassedTests: 0, numFailedTests: 0 };
  // A file that does not load fails the run without failing a test.
  const failed = Math.max(report.numFailedTests, succeeded ? 0 : 1);
  return { passed: report.numPassedTests, failed };
}

async function main(args: readonly string[], signal: AbortSignal): Promise<number> {
  await prepareMachine(signal);
  const failedChecks = args.length === 0 ? await runChecks(signal) : [];
  const tests = await runVitest(args, signal);

  const failed = tests.failed + failedChecks.length;
  if (failedChecks.length > 0) console.log(`Checks that failed: ${failedChecks.join(', ')}`);
  console.log(`${tests.passed} passed, ${failed} failed`);
  return failed === 0 ? 0 : 1;
}

const interruption = new AbortController();
for (const name of STOP_SIGNALS) process.on(name, () => interruption.abort());
try {
  process.exitCode = await main(process.argv.slice(2), interruption.signal);
} catch (error) {
  process.exitCode = 1;
  const isPlain = error instanceof Error && error.name === 'OperatorError';
  if (!interruption.signal.aborted) console.error(isPlain ? error.message : error);
}
