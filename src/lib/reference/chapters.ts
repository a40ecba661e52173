import { differencesChapter } from './differences';
import { glossaryChapter } from './glossary';
import { sampleChapter } from './samples';
import { aggregatorChapter, nodeChapter } from './scenarios';
import { spelChapter } from './spel';
import { constructChapters } from './sql-constructs';
import { aggregateChapter, fakerChapter, functionChapter } from './sql-functions';
import type { Chapter } from './topic';
import { windowChapter } from './which-window';

export function chapters(): Chapter[] {
  return [
    windowChapter(),
    glossaryChapter(),
    ...constructChapters(),
    aggregateChapter(),
    functionChapter(),
    fakerChapter(),
    nodeChapter(),
    aggregatorChapter(),
    spelChapter(),
    sampleChapter(),
    differencesChapter(),
  ];
}
