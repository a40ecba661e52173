import type { Faker } from '@faker-js/faker';
import type { RowRandom } from '../generated/random';

/** @faker-js/faker is large, so only a table that needs it loads it. */
export class Library {
  private faker: Faker | undefined;
  private random: RowRandom | undefined;

  async load(): Promise<void> {
    if (this.faker !== undefined) return;
    // This entry point holds English alone, but exports only an instance and not the class.
    const { faker: english } = await import('@faker-js/faker/locale/en');
    const FakerClass = english.constructor as typeof Faker;
    this.faker = new FakerClass({
      locale: english.rawDefinitions,
      randomizer: { next: () => this.random?.fraction() ?? 0, seed: () => undefined },
    });
  }

  drawingFrom(random: RowRandom): Faker {
    if (this.faker === undefined) throw new Error('The feed was read before it was loaded.');
    this.random = random;
    return this.faker;
  }
}
