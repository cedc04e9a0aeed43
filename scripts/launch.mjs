// The way into the checkout for ./tutti and every npm script: node scripts/launch.mjs <task> [args]
// It starts on any Node from 20, moves to the pinned one, and sets up whatever is out of date.
import { runAttached, stopWithParent } from './launcher/attached-process.mjs';
import { LaunchError } from './launcher/checkout.mjs';
import { ensureToolchain } from './launcher/toolchain.mjs';

stopWithParent();
try {
  const { node, isRunning } = await ensureToolchain();
  if (isRunning) {
    // Imported late, since only the pinned Node is sure to run the TypeScript behind it.
    const { runTask } = await import('./launcher/tasks.mjs');
    await runTask(process.argv.slice(2));
  } else {
    const env = { ...process.env, TUTTI_PARENT_PID: String(process.pid) };
    process.exit(await runAttached(node, process.argv.slice(1), { env }));
  }
} catch (error) {
  if (!(error instanceof LaunchError)) throw error;
  if (error.message) console.error(error.message);
  process.exit(error.exitCode);
}
