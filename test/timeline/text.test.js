import { describe, expect, it } from 'vitest';
import { abridge, textWidth } from '../../src/lib/timeline/text/measure';
import { DAY, formatMoment, formatTick, HOUR } from '../../src/lib/timeline/text/time';
import { shortValue } from '../../src/lib/timeline/text/values';
import { TEN_O_CLOCK } from './frames.js';

describe('a shortened value', () => {
  it.each([
    ['42', 4, '42'],
    ['4.000', 4, '4'],
    ['3.14159265', 4, '3.1'],
    ['123.456', 4, '123'],
    ['599874', 4, '600k'],
    ['999999', 4, '1M'],
    ['-123456789', 8, '-123M'],
    ['1.2345678E20', 8, '1e+20'],
    ['0.0000123456', 8, '1e-5'],
    ['2026-01-05 10:00:07.000', 8, '10:00:07'],
    ['Gryffindor', 8, 'Gryffin…'],
    ['🌊🌊🌊🌊🌊', 4, '🌊🌊🌊…'],
  ])('%s in %i characters is %s', (value, most, expected) => {
    expect(shortValue(value, most)).toBe(expected);
  });

  it('keeps the number that a result ends in whole', () => {
    expect(abridge('customer-0042 599949', 85, { size: 11, bold: true })).toMatch(/^c.*… 599949$/);
  });

  it('keeps both ends of a long key', () => {
    const font = { size: 12 };
    const text = abridge('customer-with-a-long-name-0042', 100, font);
    expect(text).toMatch(/^cust.*….*0042$/);
    expect(textWidth(text, font)).toBeLessThanOrEqual(100);
  });
});

describe('a time', () => {
  it('is as precise as the ticks are fine', () => {
    const labels = [1, 1000, HOUR, 60 * DAY, 365 * DAY].map((step) => formatTick(TEN_O_CLOCK, step));
    expect(labels).toEqual(['10:00:00.000', '10:00:00', '10:00', 'Jan 2026', '2026']);
    expect(formatTick(TEN_O_CLOCK + 14 * HOUR, HOUR)).toBe('6 Jan');
  });

  it('has a date only when the axis spans days', () => {
    const over = (length) => ({ from: TEN_O_CLOCK, to: TEN_O_CLOCK + length });
    expect(formatMoment(TEN_O_CLOCK + 59_999, over(HOUR))).toBe('10:00:59.999');
    expect(formatMoment(TEN_O_CLOCK, over(7 * DAY))).toBe('5 Jan 10:00:00');
  });
});
