/**
 * Where Tideline and Flink differ for a reason. docs/differences.md has a row for each `id`.
 * `item` is matched against `family/name`, and `kind` against the line that tells the difference.
 */
export const KNOWN_DIFFERENCES = [
  {
    id: 'processing-time',
    reason: "Flink follows the machine's clock, and Tideline a simulated one.",
    item: /proctime-tumble|your-first-window/,
    kind: /^(rows|changes)/,
  },
  {
    id: 'two-phases-before-1970',
    reason:
      "Flink's first phase starts from the watermark 0, and holds earlier windows' rows until they are late.",
    item: /two-phases-around-1970/,
    kind: /^rows: only ours/,
  },
  {
    id: 'zone-without-daylight-saving',
    reason: 'Flink empties its buffer of rows at the window ends of UTC, so a window may fire without some.',
    item: /without-daylight-saving/,
    kind: /^rows/,
  },
  {
    id: 'distinct-sum-in-hop',
    reason: 'Flink cannot generate the code for SUM(DISTINCT …) over HOP.',
    item: /./,
    kind: /^outcome: ours runs \| Flink refuses .*Please choose SumWithRetractAggFunction/,
  },
  {
    id: 'overflow-after-interval-join',
    reason: "Flink overflows when it turns an interval join's last watermark into a zone's time.",
    item: /window-on-interval/,
    kind: /^outcome: ours runs \| Flink fails long overflow/,
  },
];

export function isKnown(item, difference) {
  return KNOWN_DIFFERENCES.some((known) => known.item.test(item) && known.kind.test(difference));
}
