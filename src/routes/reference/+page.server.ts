import { buildReference } from '$lib/reference/build';
import type { PageServerLoad } from './$types';

export const load = (async () => ({ sections: await buildReference() })) satisfies PageServerLoad;
