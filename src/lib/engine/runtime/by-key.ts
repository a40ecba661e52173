/** Something for each of an operator's keys. They are numbered from 0, so a list serves, and faster than a Map. */
export class ByKey<Item> {
  private readonly items: (Item | undefined)[] = [];

  get(key: number): Item | undefined {
    return key < this.items.length ? this.items[key] : undefined;
  }

  set(key: number, item: Item): void {
    while (this.items.length < key) this.items.push(undefined);
    this.items[key] = item;
  }

  delete(key: number): void {
    if (key < this.items.length) this.items[key] = undefined;
  }

  values(): Item[] {
    return this.items.filter((item) => item !== undefined);
  }
}
