#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout keeps its bundle up to date. A packed copy has the bundle and no sources.
const builder = new URL('../scripts/build-cli.js', import.meta.url);
if (existsSync(builder)) await (await import(builder)).buildCliIfStale();

await import('../dist/cli.js');
