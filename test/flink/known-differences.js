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
];

export function isKnown(item, difference) {
  return KNOWN_DIFFERENCES.some((known) => known.item.test(item) && known.kind.test(difference));
}
