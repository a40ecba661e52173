import { UserError } from '../../problem';
import { Numeral, type Datum, type RecordVisitor, type WrittenField, type WrittenRecord } from './record';

const DEEPEST_NESTING = 100;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORDS: [string, Datum][] = [
  ['null', null],
  ['true', true],
  ['false', false],
];

/** Visits each object of JSON Lines, or of one array. */
export function readJson(text: string, cell: number, visit: RecordVisitor): void {
  new JsonReader(text, cell).readRecords(visit);
}

/** One JSON value that stands inside other text, such as a CSV field. */
export function parseJsonValue(text: string): Datum {
  try {
    return new JsonReader(text, 0).readOnlyValue();
  } catch (error) {
    // Places in this text mean nothing to the caller.
    if (error instanceof UserError) error.span = undefined;
    throw error;
  }
}

/** `JSON.parse` would round numbers to doubles and tell no positions. */
class JsonReader {
  private position = 0;
  private row = 0;

  constructor(
    private readonly text: string,
    private readonly cell: number,
  ) {}

  readRecords(visit: RecordVisitor): void {
    if (this.peek() === '[') {
      this.readList(']', () => visit(this.readRecord()));
      if (this.peek() !== undefined) this.fail('the array of rows has ended', 'Move this inside it.');
      return;
    }
    while (this.peek() !== undefined) {
      visit(this.readRecord());
      if (this.peek() === ',') this.position++;
    }
  }

  readOnlyValue(): Datum {
    const value = this.readValue(0);
    if (this.peek() !== undefined) this.fail('text follows the value', 'Remove it.');
    return value;
  }

  private readRecord(): WrittenRecord {
    this.row++;
    if (this.peek() !== '{') this.fail('a row must be an object', 'Write it like {"name": "Ann", "n": 1}.');
    const from = this.position;
    const fields = new Map<string, WrittenField>();
    this.readList('}', () => {
      const name = this.readKey(fields);
      this.peek();
      const valueFrom = this.position;
      const value = this.readValue(1);
      fields.set(name, { value, from: valueFrom, to: this.position });
    });
    return { names: [...fields.keys()], fields: [...fields.values()], from, to: this.position };
  }

  private readValue(depth: number): Datum {
    if (depth > DEEPEST_NESTING) this.fail(`it nests more than ${DEEPEST_NESTING} deep`, 'Flatten it.');
    const first = this.peek();
    if (first === '"') return this.readString();
    if (first === '[') {
      const elements: Datum[] = [];
      this.readList(']', () => elements.push(this.readValue(depth + 1)));
      return elements;
    }
    if (first === '{') {
      const members = new Map<string, Datum>();
      this.readList('}', () => members.set(this.readKey(members), this.readValue(depth + 1)));
      return members;
    }
    return this.readScalar();
  }

  private readScalar(): Datum {
    const from = this.position;
    NUMBER.lastIndex = from;
    if (NUMBER.test(this.text)) {
      this.position = NUMBER.lastIndex;
      return new Numeral(this.text.slice(from, this.position));
    }
    for (const [word, value] of WORDS) {
      if (this.text.startsWith(word, from)) {
        this.position += word.length;
        return value;
      }
    }
    this.fail('a value is expected here', 'Write a number, true, false, null, or text in double quotes.');
  }

  /** Reads from an opening bracket to the closing one. */
  private readList(closing: string, readItem: () => void): void {
    this.position++;
    if (this.peek() !== closing) {
      readItem();
      while (this.peek() === ',') {
        this.position++;
        if (this.peek() === closing) this.fail(`a comma stands before ${closing}`, 'Remove the comma.');
        readItem();
      }
    }
    if (this.peek() !== closing) this.fail(`a comma or ${closing} is expected here`, 'Add the missing one.');
    this.position++;
  }

  private readKey(earlier: Map<string, unknown>): string {
    if (this.peek() !== '"') this.fail('a key is expected here', 'Put its name in double quotes.');
    const from = this.position;
    const key = this.readString();
    if (earlier.has(key)) this.fail(`the key '${key}' is there twice`, 'Remove one of them.', from);
    if (this.peek() !== ':') this.fail(`a colon is expected after the key '${key}'`, 'Add it.');
    this.position++;
    return key;
  }

  private readString(): string {
    const from = this.position;
    let escaped = false;
    let end = from + 1;
    for (; this.text[end] !== '"'; end++) {
      if (end >= this.text.length || this.text[end] === '\n') {
        this.fail('this text is not closed', 'End it with ", and write a line break as \\n.');
      }
      if (this.text[end] === '\\') {
        escaped = true;
        end++;
      }
    }
    this.position = end + 1;
    if (!escaped) return this.text.slice(from + 1, end);
    try {
      return JSON.parse(this.text.slice(from, end + 1));
    } catch {
      this.fail('this text has an unknown escape', 'Write a backslash as \\\\ and a tab as \\t.', from);
    }
  }

  /** The next character that is not white space. */
  private peek(): string | undefined {
    let next = this.text[this.position];
    while (next === ' ' || next === '\n' || next === '\r' || next === '\t' || next === '\uFEFF') {
      next = this.text[++this.position];
    }
    return next;
  }

  private fail(fault: string, nextStep: string, at: number = this.position): never {
    const from = at < this.text.length ? at : Math.max(0, this.text.trimEnd().length - 1);
    const subject = this.row > 0 ? `Row ${this.row}` : 'This';
    throw new UserError(`${subject} cannot be read as JSON: ${fault}. ${nextStep}`, {
      cell: this.cell,
      from,
      to: Math.min(from + 1, this.text.length),
    });
  }
}
