import { isKnown } from './known-differences.js';
import { isKnownOfFunctions } from './known-function-differences.js';
import { Recording } from './recording.js';

const SAVE_EVERY = 40;

/** Asks Flink whatever the family's recording does not have yet. */
export async function record(family, flink) {
  const recording = new Recording(family.name);
  const questions = family.items().map(({ question }) => question);
  const missing = questions.filter((question) => !recording.get(question));
  for (let first = 0; first < missing.length; first += family.batchSize) {
    const batch = missing.slice(first, first + family.batchSize);
    const answers = await family.ask(flink, batch);
    batch.forEach((question, at) => recording.set(question, answers[at]));
    if (first % SAVE_EVERY === 0) recording.save(questions);
  }
  recording.save(questions);
}

/** Runs a family on our engine and holds it against the recording. Needs no Java. */
export async function replay(family) {
  const recording = new Recording(family.name);
  const outcome = { agreeing: 0, known: 0, unrecorded: [], differing: [] };
  for (const item of family.items()) {
    const name = `${family.name}/${item.name}`;
    const answer = recording.get(item.question);
    if (!answer) {
      outcome.unrecorded.push(name);
      continue;
    }
    const all = await item.differences(answer);
    const differences = all.filter(
      (difference) => !isKnown(name, difference) && !isKnownOfFunctions(name, difference),
    );
    if (differences.length > 0) outcome.differing.push({ name, differences });
    else if (all.length > 0) outcome.known++;
    else outcome.agreeing++;
  }
  return outcome;
}
