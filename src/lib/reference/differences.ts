import flinkPage from '../../../docs/differences.md?raw';
import scenariosPage from '../../../docs/scenarios.md?raw';
import type { Chapter, Topic } from './topic';

const NUSSKNACKER_HEADING = 'Differences from Nussknacker';

export function differencesChapter(): Chapter {
  const [flink, ...flinkParts] = partsOf(flinkPage);
  const nussknacker = partsOf(scenariosPage).find(({ name }) => name === NUSSKNACKER_HEADING);
  if (!nussknacker) throw new Error(`docs/scenarios.md has no section '${NUSSKNACKER_HEADING}'.`);
  return {
    id: 'differences',
    title: 'Differences',
    noun: 'difference',
    introduction: 'What to know before you take a query to real Flink, or a scenario to real Nussknacker.',
    groups: [
      { topics: [{ ...flink, anchor: 'flink' }, ...flinkParts, { ...nussknacker, anchor: 'nussknacker' }] },
    ],
  };
}

/** A page of the manual, cut at its title and its main headings. */
function partsOf(page: string): Topic[] {
  const [, ...parts] = page.split(/^##? /m);
  return parts.map((part) => {
    const [heading, ...lines] = part.split('\n');
    return { name: heading.trim().replaceAll('`', ''), summary: '', document: lines.join('\n') };
  });
}
