import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

/** Safari runs a worker's entry again if a chunk imports from it, so all that the entry imports is kept apart. */
const WORKER_BODY = { name: 'body', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') };

export default defineConfig({
  plugins: [sveltekit()],
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: { groups: [WORKER_BODY] } } } },
  // Prerendering is one plugin hook, which the bundler would otherwise report as slow on every build.
  build: { rolldownOptions: { checks: { bundlerTimings: false } } },
});
