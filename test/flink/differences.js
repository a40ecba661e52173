const MOST_SHOWN = 3;

/** Sums of doubles depend on their order in the last digits, and a map's entries have no order. */
function canonical(_, value) {
  if (typeof value === 'number' && !Number.isInteger(value)) return Number(value.toPrecision(12));
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function textOf(value) {
  return JSON.stringify(value, canonical);
}

export function plainType(type) {
  return type
    .replace(/ NOT NULL| \*(ROWTIME|PROCTIME)\*/g, '')
    .replace(/INTERVAL (YEAR|MONTH)(\(\d\))?( TO MONTH)?/g, 'INTERVAL YEAR TO MONTH')
    .replace(/INTERVAL (DAY|HOUR|MINUTE|SECOND)(\(\d\))?( TO [A-Z]+(\(\d\))?)?/g, 'INTERVAL DAY TO SECOND');
}

/** The rows that a changelog leaves. A sink with a key keeps the last row of each. */
export function finalRows(changes, key = []) {
  const rows = new Map();
  for (const [op, ...row] of changes) {
    const text = textOf(row);
    const id = key.length > 0 ? textOf(key.map((at) => row[at])) : text;
    const before = key.length > 0 ? Number(op.startsWith('-')) : (rows.get(id)?.count ?? 0);
    rows.set(id, { text, count: before + (op.startsWith('+') ? 1 : -1) });
  }
  return [...rows.values()].flatMap(({ text, count }) =>
    Array(Math.abs(count)).fill(count > 0 ? text : `retracted ${text}`),
  );
}

function surplus(items, others) {
  const left = [...others];
  return items.filter((item) => !left.includes(item) || left.splice(left.indexOf(item), 1).length === 0);
}

export function bagDifference(what, flink, ours) {
  const sides = [
    ['only Flink', surplus(flink, ours)],
    ['only ours', surplus(ours, flink)],
  ].filter(([, items]) => items.length > 0);
  if (sides.length === 0) return undefined;
  const parts = sides.map(
    ([side, items]) => `${side} (${items.length}) ${items.slice(0, MOST_SHOWN).join(' ')}`,
  );
  return `${what}: ${parts.join('; ')}`;
}

function sequenceDifference(what, flink, ours) {
  const at = flink.findIndex((item, index) => item !== ours[index]);
  return at < 0 ? undefined : `${what}: at ${at + 1} Flink has ${flink[at]}, ours ${ours[at]}`;
}

/** docs/flink.md explains the orders. */
function changelogDifference(flink, ours, order) {
  if (order === 'rows') return undefined;
  const [theirs, mine] = [flink, ours].map(({ changes }) => changes.map(textOf));
  const missing = bagDifference('changes', theirs, mine);
  if (missing || order === 'changes') return missing;
  if (order === 'exact') return sequenceDifference('order', theirs, mine);

  const placesOf = (names) => names.map((name) => flink.columns.findIndex(([column]) => column === name) + 1);
  const pick = (change, names) => textOf(placesOf(names).map((at) => change[at]));
  const { key = [], time = [] } = order;
  const times = [flink, ours].map(({ changes }) => changes.map((change) => pick(change, time)));
  const byKey = [flink, ours].map(({ changes }) =>
    changes.toSorted((a, b) => pick(a, key).localeCompare(pick(b, key), 'en')).map(textOf),
  );
  return (
    sequenceDifference('order of times', ...times) ??
    (order.key && sequenceDifference('order within a key', ...byKey))
  );
}

function outcomeOf(answer) {
  if (answer.refused) return 'refuses';
  return answer.failed ? 'fails' : 'runs';
}

function statementDifferences(flink, ours, { order = 'exact', dropped = true }) {
  if (flink.skipped || ours.skipped) return [];
  const told = (answer) => `${outcomeOf(answer)} ${answer.refused ?? answer.failed ?? ''}`.trim();
  const onlyUnsimulated = flink.refused && /not simulated|Internal error/.test(ours.refused);
  if (outcomeOf(flink) !== outcomeOf(ours) || onlyUnsimulated) {
    return [`outcome: ours ${told(ours)} | Flink ${told(flink)}`];
  }
  if (outcomeOf(flink) !== 'runs' || !flink.changes) return [];
  if (!ours.changes) return ['outcome: ours gives no query'];

  const columns = [flink, ours].map((answer) =>
    answer.columns.map(([name, type]) => `${name} ${plainType(type)}`),
  );
  const rows = bagDifference('rows', finalRows(flink.changes, flink.key), finalRows(ours.changes, flink.key));
  const isSink = flink.key !== undefined;
  const droppedDiffers = dropped && flink.dropped !== undefined && flink.dropped !== ours.dropped;
  return [
    sequenceDifference('columns', ...columns),
    rows ?? changelogDifference(flink, ours, isSink ? 'rows' : order),
    droppedDiffers && `dropped: Flink ${flink.dropped}, ours ${ours.dropped}`,
  ].filter(Boolean);
}

/** A line for each way in which the two engines' answers to a notebook differ. Each starts with its kind. */
export function differencesBetween(flinkAnswers, ourAnswers, rules = {}) {
  return flinkAnswers.flatMap((flink, at) =>
    statementDifferences(flink, ourAnswers[at], rules).map((line) => `${line} (statement ${at + 1})`),
  );
}
