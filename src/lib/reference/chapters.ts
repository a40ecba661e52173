import { differencesChapter } from './differences';
import { aggregateChapter, fakerChapter, functionChapter } from './sql-functions';
import type { Chapter } from './topic';

export function chapters(): Chapter[] {
  return [functionChapter(), aggregateChapter(), fakerChapter(), differencesChapter()];
}
