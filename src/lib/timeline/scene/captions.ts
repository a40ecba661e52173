import type { Pane } from '../../engine';
import { counted, shortValue } from '../text/values';

/** What a pane says about itself, from the fullest wording to the shortest. */
export function captionsOf(pane: Pane): string[] {
  const value = pane.measure ? shortValue(pane.measure.value, 14) : String(pane.rows);
  const brief = shortValue(value, 4);
  const named = pane.measure ? `${shortValue(pane.measure.name, 24)} ${value}` : counted(pane.rows, 'row');
  const arithmetic = pane.parts?.arithmetic;

  if (pane.state === 'freed') return ['freed'];
  if (pane.role === 'slice') return [named, value, brief];
  if (pane.role === 'group')
    return [`${named} so far · never closes`, `${named} so far`, named, value, brief];
  if (pane.role === 'reach') return [`looks back · ${arithmetic ?? named}`, named, value, brief];
  if (pane.state === 'open') {
    return [`open · ${named} so far`, `${named} so far`, `${value} so far`, value, brief];
  }
  if (pane.state === 'fired') return [`✓ fired · ${named}`, `✓ ${named}`, `✓ ${value}`, `✓ ${brief}`, '✓'];
  const sums = arithmetic ? [`firing: ${arithmetic}`, arithmetic] : [];
  return [...sums, `firing: ${named}`, `firing: ${value}`, value, brief];
}
