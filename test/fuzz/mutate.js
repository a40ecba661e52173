const TOKEN = /\s+|[\p{L}\p{N}_]+|[^]/gu;

/** What parsers trip over: brackets and quotes, extreme numbers, and names that every object has. */
const AWKWARD = [
  ...'()[]{}\'"`,;.:#\\*-+/%?!<>=|&^$@\n\t\0'.split(''),
  ...'0 -1 1.5 1e400 2147483648 9223372036854775808 99999999999999999999999 0.0000000001'.split(' '),
  ...'NULL null __proto__ constructor toString -- /* #{ é 😀 \uD800'.split(' '),
  '('.repeat(300),
  '['.repeat(300),
  '9'.repeat(400),
];

/** A small seeded generator (mulberry32), so that a seed and a number name one input for ever. */
export class Dice {
  constructor(seed) {
    this.state = seed >>> 0;
  }

  below(bound) {
    this.state = (this.state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  }

  pick(items) {
    return items[this.below(items.length)];
  }
}

function kindOf(token) {
  if (/^\d/.test(token)) return 'number';
  return /^[\p{L}_]/u.test(token) ? 'word' : 'sign';
}

/** Each changes `tokens` at `at`. Swaps of like for like mostly still parse, and so reach the later stages. */
const EDITS = [
  (tokens, at) => tokens.splice(at, 1),
  (tokens, at, dice) => tokens.splice(at, dice.below(12)),
  (tokens, at) => tokens.splice(at),
  (tokens, at, dice) => tokens.splice(at, 0, ...tokens.slice(at, at + 1 + dice.below(8))),
  (tokens, at, dice) => tokens.splice(at, dice.below(2), dice.pick(AWKWARD)),
  (tokens, at, dice, donor) => {
    const from = dice.below(donor.length);
    tokens.splice(at, dice.below(6), ...donor.slice(from, from + 1 + dice.below(12)));
  },
  (tokens, at, dice) => swapLikeForLike(tokens, at, dice, tokens),
  (tokens, at, dice, donor) => swapLikeForLike(tokens, at, dice, donor),
  (tokens, at, dice) => swapLikeForLike(tokens, at, dice, AWKWARD),
];

function swapLikeForLike(tokens, at, dice, pool) {
  const alike = pool.filter((token) => kindOf(token) === kindOf(tokens[at] ?? ''));
  tokens[at] = dice.pick(alike) ?? '';
}

/** `text` with one to three edits, some of which borrow from `donor`. */
export function mutate(text, donor, dice) {
  const tokens = text.match(TOKEN) ?? [];
  const borrowed = donor.match(TOKEN) ?? [];
  for (let edits = dice.pick([1, 1, 2, 3]); edits > 0; edits--) {
    const places = tokens.flatMap((token, index) => (token.trim() === '' ? [] : [index]));
    dice.pick(EDITS)(tokens, dice.pick(places) ?? 0, dice, borrowed);
  }
  return tokens.join('');
}
