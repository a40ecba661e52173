import type { Hint, Property } from '../syntax/queries';
import type { Cursor } from './cursor';
import { parseString } from './literals';
import { parseName } from './names';

/** `'key' = 'value'` */
export function parseProperty(cursor: Cursor): Property {
  const first = cursor.token;
  const key = parseString(cursor, "an option's key");
  cursor.expect('=', "Write each option as 'key' = 'value'.");
  const value = parseString(cursor, `the value of '${key}'`);
  if (cursor.token.kind === 'word' && cursor.token.span.from === cursor.previous.span.to) {
    throw cursor.unexpected(
      "',' or ')'",
      "The string ended just before it. Write a quote inside a string as ''.",
    );
  }
  return { key, value, span: cursor.spanFrom(first) };
}

export function parseProperties(cursor: Cursor): Property[] {
  return cursor.accept('( )') ? [] : cursor.listInParentheses(parseProperty);
}

/** The hints in a comment that starts with a plus sign, if one is next. */
export function parseHints(cursor: Cursor): Hint[] {
  if (!cursor.accept('/*+')) return [];
  const hints = cursor.list(parseHint);
  cursor.expect('*/', 'Close the hint with */.');
  return hints;
}

function parseHint(cursor: Cursor): Hint {
  const name = parseName(cursor, "a hint's name");
  const hint: Hint = { name: { ...name, text: name.text.toUpperCase() }, options: [], args: [] };
  if (!cursor.at('(') || cursor.accept('( )')) return hint;

  cursor.listInParentheses(() => {
    const first = cursor.token;
    const key =
      first.kind === 'string' || first.kind === 'number' ? cursor.next().text : parseName(cursor).text;
    if (cursor.accept('='))
      hint.options.push({ key, value: parseString(cursor), span: cursor.spanFrom(first) });
    else hint.args.push(key);
  });
  return hint;
}
