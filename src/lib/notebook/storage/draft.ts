const VERSION = 1;
const KEY_PREFIX = 'tideline:draft:';

/**
 * The reader's edits to one notebook, kept in the browser as `{ "version": 1, "text": … }`.
 * Every lesson, the playground and every link has its own, so opening one never overwrites another.
 */
export class Draft {
  private readonly key: string;

  /** `name` is `playground`, `lesson/<slug>` or `link/<id>`. */
  constructor(name: string) {
    this.key = KEY_PREFIX + name;
  }

  read(): string | undefined {
    try {
      const { version, text } = JSON.parse(localStorage.getItem(this.key) ?? '{}') as Record<string, unknown>;
      return version === VERSION && typeof text === 'string' ? text : undefined;
    } catch {
      return undefined;
    }
  }

  /** Without a text, forgets the draft. False if the browser's storage is full or blocked. */
  write(text: string | undefined): boolean {
    try {
      if (text === undefined) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify({ version: VERSION, text }));
      return true;
    } catch {
      return false;
    }
  }

  /** Calls back when another tab changes the draft. Returns the way to stop. */
  watch(onChange: () => void): () => void {
    const listener = (event: StorageEvent): void => {
      if (event.key === this.key) onChange();
    };
    addEventListener('storage', listener);
    return () => removeEventListener('storage', listener);
  }
}
