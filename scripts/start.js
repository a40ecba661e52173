import { installIfNeeded } from './project.js';

installIfNeeded();
process.argv.splice(2, 0, 'serve');
await import('../bin/tideline.js');
