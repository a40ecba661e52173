import type { Recorder } from '../trace/recorder';
import { ByKey } from './by-key';
import type { Clock } from './clock';

/** One piece of state for each key. With a TTL it expires that long after its last write: reads do not count. */
export class KeyedState<State extends { pane: number }> {
  private readonly states = new ByKey<State>();
  private readonly lastWrites = new Map<number, number>();

  constructor(
    private readonly ttl: number,
    private readonly clock: Clock,
    private readonly record: Recorder,
    private readonly hasEnded: () => boolean,
  ) {}

  get(key: number): State | undefined {
    return this.states.get(key);
  }

  all(): State[] {
    return this.states.values();
  }

  create(key: number, state: State): State {
    this.states.set(key, state);
    this.written(key);
    if (this.ttl > 0) this.expireLater(key, state);
    return state;
  }

  written(key: number): void {
    if (this.ttl > 0) this.lastWrites.set(key, this.clock.now);
  }

  free(key: number): void {
    this.record.freed((this.states.get(key) as State).pane);
    this.states.delete(key);
    this.lastWrites.delete(key);
  }

  /** One alarm is enough for any number of writes: if it rings too soon, it is set again. */
  private expireLater(key: number, state: State): void {
    const due = (this.lastWrites.get(key) as number) + this.ttl;
    this.clock.setAlarm(due, () => {
      if (this.states.get(key) !== state || this.hasEnded()) return;
      if (this.lastWrites.get(key) === due - this.ttl) this.free(key);
      else this.expireLater(key, state);
    });
  }
}
