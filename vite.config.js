import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [sveltekit()],
  worker: { format: 'es' },
  // Prerendering is one plugin hook, which the bundler would otherwise report as slow on every build.
  build: { rolldownOptions: { checks: { bundlerTimings: false } } },
});
