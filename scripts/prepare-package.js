import { realpathSync } from 'node:fs';
import { ROOT } from './project.js';

// npm runs `prepare` after `npm ci` in a checkout, which must stay quick. It is also the only script
// that npm runs before it packs a git dependency, and then the project being installed into is another.
const project = process.env.npm_config_local_prefix ?? ROOT;
if (realpathSync(project) !== realpathSync(ROOT)) await import('./build-package.js');
