import { courseOutline } from '$lib/server/course';
import type { PageServerLoad } from './$types';

export const load = (() => ({ course: courseOutline() })) satisfies PageServerLoad;
