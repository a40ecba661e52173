// Every table has the columns id (unique), k (a key), v (a number) and ts (its event time).

const SECOND = 1000;

const PLAIN_ZONES = ['UTC', 'Europe/Warsaw', 'Asia/Kathmandu', 'America/Los_Angeles'];

/** What a query's tables have in common. A query may override any of it. `unit` is the rows' usual spacing. */
export function sceneFor(dice) {
  const instants = dice.chance(0.25);
  return {
    tables: ['a'],
    type: instants ? 'TIMESTAMP_LTZ(3)' : 'TIMESTAMP(3)',
    zone: instants || dice.chance(0.1) ? dice.pick(...PLAIN_ZONES) : undefined,
    start: Date.UTC(2024, 4, 1, 10),
    unit: SECOND,
    delay: dice.pick(0, 0, 1, 2, 2, 4),
    settings: {},
    nullKeys: true,
  };
}

export function tableDefinition(name, scene) {
  const { type, delay, unit, keyed = [], options = {} } = scene;
  const lag = delay === 0 ? '' : ` - ${interval(delay, unit)}`;
  const key = keyed.includes(name) ? ', PRIMARY KEY (k) NOT ENFORCED' : '';
  const pairs = Object.entries(options[name] ?? {}).map(([option, value]) => `'${option}' = '${value}'`);
  const clause = pairs.length > 0 ? ` WITH (${pairs.join(', ')})` : '';
  if (name === scene.lookupTable)
    return `CREATE TABLE ${name} (id INT, k STRING, v INT, ts ${type}${key})${clause};`;
  const extra = scene.proctime ? ', pt AS PROCTIME()' : '';
  return `CREATE TABLE ${name} (id INT, k STRING, v INT, ts ${type}${extra},
  WATERMARK FOR ts AS ts${lag}${key})${clause};`;
}

export function interval(count, unit = SECOND) {
  const seconds = (count * unit) / SECOND;
  if (Math.abs(seconds) < 100) return `INTERVAL '${seconds}' SECOND`;
  const minutes = Math.abs(seconds) / 60;
  return `INTERVAL '${seconds < 0 ? '-' : ''}${Math.floor(minutes / 60)}:${minutes % 60}' HOUR TO MINUTE`;
}

/** Mostly on whole units, where windows begin and end, and often a millisecond to either side. */
function eventTimes(dice, { start, unit }, count) {
  const disorder = dice.pick(0, 0.15, 0.3, 0.3, 0.45);
  let newest = dice.between(0, 4);
  return Array.from({ length: count }, () => {
    newest += dice.pick(0, 0, 1, 1, 1, 2, 2, 3, 7);
    const behind = dice.chance(disorder) ? dice.pick(1, 2, 3, 5, 8, 13) : 0;
    return start + (newest - behind) * unit + dice.pick(0, 0, 0, 0, 0, -1, -1, 1, unit / 2);
  });
}

export function dataCell(name, dice, scene) {
  const keys = ['x', 'y', 'z'].slice(0, dice.pick(1, 2, 2, 3));
  const nullKeys = scene.nullKeys && !scene.keyed?.includes(name);
  const partitions = scene.partitions ?? (dice.chance(0.12) ? 2 : 1);
  const firstId = 100 * scene.tables.indexOf(name) + 1;
  let arrival = 0;
  const rows = eventTimes(dice, scene, dice.between(8, scene.tables.length > 1 ? 14 : 24)).map((time, at) => {
    const written = new Date(time).toISOString();
    arrival += dice.pick(0, 30, 70, 200, 250, 1300, 2900);
    return {
      ...(scene.arrivals && { _arrival: `+${arrival}ms` }),
      ...(partitions > 1 && { _partition: dice.between(0, partitions - 1) }),
      id: firstId + at,
      k: nullKeys && dice.chance(0.08) ? '' : dice.pick(...keys),
      v: !scene.noNullValues && dice.chance(0.1) ? '' : dice.between(-2, 9),
      ts: scene.type.includes('LTZ') ? written : written.replace('T', ' ').replace('Z', ''),
    };
  });
  const end = scene.end ?? (dice.chance(0.3) ? 'open' : 'closed');
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((fields) => fields.join(','));
  return `\`\`\`csv table=${name} end=${end} partitions=${partitions}\n${lines.join('\n')}\n\`\`\``;
}
