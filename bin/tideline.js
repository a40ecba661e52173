#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout keeps what it has built up to date. A packed copy has all of that, and no sources.
if (existsSync(new URL('../scripts/build-cli.js', import.meta.url))) {
  await (await import('../scripts/build-cli.js')).buildCliIfStale();
  const serves = process.argv.slice(2).join(' ') === 'serve';
  if (serves) (await import('../scripts/build-site.js')).buildSiteIfStale();
}

await import('../dist/cli.js');
