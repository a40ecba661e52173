import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildCliIfStale } from './build-cli.js';
import { buildSiteIfStale } from './build-site.js';
import { installIfNeeded, ROOT } from './project.js';

installIfNeeded();
// Chunks of earlier builds would be packed too.
rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
await buildCliIfStale();
const { buildLibrary } = await import('./build-library.js');
await buildLibrary();
buildSiteIfStale();
