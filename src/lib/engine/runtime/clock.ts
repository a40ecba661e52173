import TinyQueue from 'tinyqueue';
import type { Trace } from '../trace/trace';

interface Alarm {
  time: number;
  /** Alarms for one time ring in the order in which they were set. */
  order: number;
  ring(): void;
}

/** Simulated time. It never ticks along: it jumps to whatever is due next, so a quiet week costs nothing. */
export class Clock {
  private readonly alarms = new TinyQueue<Alarm>([], (a, b) => a.time - b.time || a.order - b.order);
  private alarmsSet = 0;

  constructor(private readonly trace: Trace) {}

  get now(): number {
    return this.trace.clock;
  }

  get start(): number {
    return this.trace.start;
  }

  get nextAlarm(): number {
    return this.alarms.peek()?.time ?? Infinity;
  }

  moveTo(time: number): void {
    if (time > this.trace.clock) this.trace.clock = time;
  }

  setAlarm(time: number, ring: () => void): void {
    this.alarms.push({ time, order: this.alarmsSet++, ring });
  }

  ringNextAlarm(): void {
    const alarm = this.alarms.pop();
    if (!alarm) return;
    this.trace.beginStep();
    alarm.ring();
  }
}
