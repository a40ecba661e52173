import * as scenarios from '../scenario';
import * as datagen from '../sources/datagen/feed';
import * as faker from '../sources/faker/feed';
import * as json from '../sql/functions/json-binders';
import * as hashes from './hashes';
import * as inspection from './inspection';
import * as matching from './matching';
import { provideParts, type Parts } from './parts';
import * as regex from './regex';
import * as sets from './sets';

/** For whatever plans statements and cannot wait. It makes every part a piece of the caller's bundle. */
export function provideAllParts(): void {
  provideParts({
    scenarios,
    faker,
    datagen,
    regex,
    hashes,
    json,
    sets,
    matching,
    inspection,
  } satisfies Parts);
}
