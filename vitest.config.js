import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { $lib: fileURLToPath(new URL('src/lib', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.js'],
    // An odd zone exposes anything that leans on the machine's local time.
    env: { TZ: 'Pacific/Chatham' },
    testTimeout: 120_000,
    isolate: false,
  },
});
