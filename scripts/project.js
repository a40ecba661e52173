import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** When a file last changed, or anything in a folder. 0 if there is none. */
export function changedAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const entries = readdirSync(join(ROOT, path));
  return Math.max(stats.mtimeMs, ...entries.map((name) => changedAt(join(path, name))));
}

export function isStale(output, sources) {
  const builtAt = changedAt(output);
  return sources.some((source) => changedAt(source) > builtAt);
}

/** Runs a command with the project's tools on the PATH. If it fails, so does this process. */
export function runOrExit(command) {
  const PATH = [join(ROOT, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH };
  const { status } = spawnSync(command, { cwd: ROOT, env, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

export function installIfNeeded() {
  if (isInstalled()) return;
  console.error('Installing the dependencies…');
  // When npm itself called us, its settings come along, and --global or --dry-run would install nothing here.
  runOrExit('npm ci --include=dev --no-audit --no-fund --no-global --no-dry-run 1>&2');
}

/** npm lists what it installed in node_modules, in the same form as the lock file. */
function isInstalled() {
  const listing = 'node_modules/.package-lock.json';
  if (changedAt(listing) === 0) return false;
  const packagesOf = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8')).packages;
  const installed = packagesOf(listing);
  return Object.entries(packagesOf('package-lock.json')).every(([path, { version, optional }]) => {
    return path === '' || optional || installed[path]?.version === version;
  });
}
