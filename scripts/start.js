import { installIfNeeded, isStale, ROOT, runOrExit } from './project.js';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4173;
const SOURCES = ['src', 'lessons', 'static', 'package-lock.json', 'svelte.config.js', 'vite.config.js'];

function fail(message) {
  console.error(message);
  process.exit(1);
}

const chosenPort = process.env.PORT || undefined;
if (chosenPort && !(/^\d+$/.test(chosenPort) && Number(chosenPort) <= 65535)) {
  fail(`PORT cannot be '${chosenPort}'. Give a number up to 65535, as in PORT=8080 npm start.`);
}

installIfNeeded();
if (isStale('build/index.html', SOURCES) || isStale('.svelte-kit/output', SOURCES)) {
  console.log('Building the site…');
  runOrExit('vite build --logLevel warn');
}

process.chdir(ROOT);
const { preview } = await import('vite');
try {
  // A port that was asked for is kept. The default gives way to the next free one.
  const options = { host: HOST, port: Number(chosenPort ?? DEFAULT_PORT), strictPort: Boolean(chosenPort) };
  const { httpServer } = await preview({ preview: options, logLevel: 'warn' });
  console.log(`Tideline is at http://${HOST}:${httpServer.address().port}/`);
} catch (error) {
  fail(`Cannot serve the site: ${error.message}. Try another port, as in PORT=8080 npm start.`);
}
