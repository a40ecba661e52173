import { UserError } from '../problem';

/**
 * The large parts of the engine that many notebooks never use. A browser fetches them only when one does, so
 * the rest of the engine reaches them through `part` and never imports them.
 */
export interface Parts {
  scenarios: typeof import('../scenario');
  faker: typeof import('../sources/faker/feed');
  datagen: typeof import('../sources/datagen/feed');
  regex: typeof import('./regex');
  hashes: typeof import('./hashes');
  json: typeof import('../sql/functions/json-binders');
  sets: typeof import('./sets');
  matching: typeof import('./matching');
  inspection: typeof import('./inspection');
}

const atHand: Partial<Parts> = {};

export function provideParts(parts: Partial<Parts>): void {
  Object.assign(atHand, parts);
}

export function part<Name extends keyof Parts>(name: Name): Parts[Name] {
  const found: Parts[Name] | undefined = atHand[name];
  if (found) return found;
  throw new UserError(
    `The engine's part for ${name} could not be loaded. Check your connection and reload the page.`,
  );
}
