import { installIfNeeded, runOrExit } from './project.js';

installIfNeeded();
// This writes the file that tsconfig.json extends, which the tests and checks read.
runOrExit('svelte-kit sync');
