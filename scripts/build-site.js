import { installIfNeeded, isStale, runOrExit } from './project.js';

const SOURCES = ['src', 'lessons', 'static', 'package-lock.json', 'svelte.config.js', 'vite.config.js'];

export function buildSiteIfStale() {
  if (!isStale('build/index.html', SOURCES)) return;
  installIfNeeded();
  console.error('Building the site…');
  // Standard output is kept for the command that follows, such as `npm pack --json`.
  runOrExit('svelte-kit sync 1>&2 && vite build --logLevel warn 1>&2');
}
