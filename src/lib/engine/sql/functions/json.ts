import { part, type Parts } from '../../parts/parts';
import type { SqlFunction } from './call-site';

/** Their code is in `json-binders.ts`, which a browser fetches only for a notebook that needs it. */
function binder(name: keyof Parts['json']): SqlFunction['bind'] {
  return (call) => part('json')[name](call);
}

export const JSON_FUNCTIONS: SqlFunction[] = [
  {
    name: 'IS JSON',
    signature: 'text IS [NOT] JSON [VALUE | SCALAR | ARRAY | OBJECT]',
    takes: ['string', 'string?'],
    summary: 'Whether a text is JSON, or JSON of one kind.',
    example: "'[1]' IS JSON ARRAY",
    bind: binder('isJson'),
  },
  {
    name: 'JSON_EXISTS',
    signature: 'JSON_EXISTS(json, path [TRUE | FALSE | UNKNOWN | ERROR ON ERROR])',
    takes: ['string', 'string'],
    summary: 'Whether a path leads to a value.',
    example: `JSON_EXISTS('{"a": 1}', '$.a')`,
    bind: binder('jsonExists'),
  },
  {
    name: 'JSON_VALUE',
    signature: 'JSON_VALUE(json, path [RETURNING type] [… ON EMPTY] [… ON ERROR])',
    takes: ['string', 'string'],
    summary: 'The string, number or boolean at a path.',
    example: `JSON_VALUE('{"a": [1, 2]}', '$.a[1]' RETURNING INT)`,
    bind: binder('jsonValue'),
  },
  {
    name: 'JSON_QUERY',
    signature: 'JSON_QUERY(json, path [… WRAPPER] [… ON EMPTY] [… ON ERROR])',
    takes: ['string', 'string'],
    summary: 'The object or array at a path, as JSON.',
    example: `JSON_QUERY('{"a": [1, 2]}', '$.a')`,
    bind: binder('jsonQuery'),
  },
  {
    name: 'JSON_OBJECT',
    signature: 'JSON_OBJECT([KEY] name VALUE value, … [NULL | ABSENT ON NULL])',
    takes: ['any*'],
    summary: 'A JSON object of the members, in the order of their names.',
    example: "JSON_OBJECT('a' VALUE 1)",
    bind: binder('makeObject'),
  },
  {
    name: 'JSON_ARRAY',
    signature: 'JSON_ARRAY(value, … [NULL | ABSENT ON NULL])',
    takes: ['any*'],
    summary: 'A JSON array of the values, without NULLs unless you ask for them.',
    example: "JSON_ARRAY(1, 'a')",
    bind: binder('makeArray'),
  },
  {
    name: 'JSON',
    signature: 'JSON(text)',
    takes: ['string'],
    summary: 'Marks a text as JSON, so that JSON_OBJECT or JSON_ARRAY nests it unquoted.',
    example: "JSON_ARRAY(JSON('[1]'))",
    bind: binder('markJson'),
  },
  {
    name: 'JSON_STRING',
    signature: 'JSON_STRING(value)',
    takes: ['any'],
    summary: 'Any value as JSON.',
    example: "JSON_STRING(MAP['a', 1])",
    bind: binder('jsonString'),
  },
  {
    name: 'JSON_QUOTE',
    signature: 'JSON_QUOTE(text)',
    takes: ['string'],
    summary: 'A text as a JSON string, in quotes and escaped.',
    example: `JSON_QUOTE('a "b"')`,
    bind: binder('jsonQuote'),
  },
  {
    name: 'JSON_UNQUOTE',
    signature: 'JSON_UNQUOTE(text)',
    takes: ['string'],
    summary: 'The text inside a JSON string; other text stays as it is.',
    example: `JSON_UNQUOTE('"a"')`,
    bind: binder('jsonUnquote'),
  },
];
