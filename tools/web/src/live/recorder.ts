import type { Sensor } from "./link";
import { hold } from "./locks";
import type { Chunk, Mark, Recording, Store } from "./store";
import type { Timeline } from "./timeline";
import { type Interval, meanBpm, normalIntervals, rmssd } from "./variability";
import { WakeLock } from "./wake-lock";

/** Kept by the tab, so that a reload carries on and another tab does not join in. */
const ACTIVE = "tripoint-active";

/** After a reload, the page before may take a moment to let go. */
const HANDOVER_MS = 2000;

/** A recording starts with its first value, which may come after a mark. */
function setStart(recording: Recording, startedMs: number): void {
  for (const mark of recording.marks) mark.timeS = Math.max(0, mark.timeS - (startedMs - recording.startedMs) / 1000);
  recording.startedMs = startedMs;
}

/** Writes one recording at a time, from one sensor, a second at a time. */
export class Recorder {
  active: Recording | null = null;
  onChange: () => void = () => {};

  private source: Sensor | null = null;
  private pending: Chunk | null = null;
  private release: (() => void) | null = null;
  private readonly wakeLock = new WakeLock();

  constructor(
    private readonly store: Store,
    private readonly notify: (message: string) => void,
  ) {
    addEventListener("pagehide", () => void this.flush());
  }

  async resume(): Promise<void> {
    const id = sessionStorage.getItem(ACTIVE);
    const release = id === null ? null : await hold(id, HANDOVER_MS);
    const recording = id === null ? null : await this.store.find(id);
    if (recording && release) this.begin(recording, release);
    else release?.();
  }

  /** Another sensor ends the recording, so that two are never mixed. */
  setSource(sensor: Sensor): void {
    this.source = sensor;
    if (this.active && !this.isFromSource(this.active)) void this.stop();
  }

  async start(kind: Recording["kind"], restSeconds?: number): Promise<void> {
    const id = crypto.randomUUID();
    const release = await hold(id, HANDOVER_MS);
    if (!release || this.active || this.source === null) return release?.();
    const rest = restSeconds === undefined ? undefined : { seconds: restSeconds };
    this.begin(
      { id, kind, source: this.source.name, sourceId: this.source.id, startedMs: Date.now(), seconds: 0, marks: [], rest },
      release,
    );
  }

  async stop(): Promise<void> {
    const [flushed, release] = [this.flush(), this.release];
    this.active = null;
    this.release = null;
    sessionStorage.removeItem(ACTIVE);
    this.wakeLock.want(false);
    await flushed;
    release?.();
    this.onChange();
  }

  /** `timeline` has just placed them, from `position` on. */
  addSamples(position: number, millivolts: number[], { anchor, rateHz }: Timeline, more: Partial<Recording>): void {
    const recording = this.taking("ecg");
    if (!recording || !anchor) return;
    if (recording.seconds === 0) {
      Object.assign(recording, { firstPosition: position, rateHz });
      setStart(recording, anchor.wallMs - (1000 * (anchor.position - position)) / rateHz);
    }
    if (this.pending && this.pending.position + this.pending.millivolts!.length !== position) void this.flush();
    this.pending ??= { position, millivolts: [] };
    Object.assign(recording, { anchor, ...more });
    recording.seconds += millivolts.length / rateHz;
    if (this.pending.millivolts!.push(...millivolts) >= rateHz) void this.flush();
  }

  addIntervals(intervals: Interval[]): void {
    const [recording, first, last] = [this.taking("rr"), intervals[0], intervals.at(-1)];
    if (!recording || !first || !last) return;
    if (recording.seconds === 0) setStart(recording, 1000 * first.endS - first.ms);
    recording.seconds += intervals.reduce((sum, { ms }) => sum + ms / 1000, 0);
    this.pending = { position: first.endS, intervals };
    void this.flush();
    if (recording.rest && recording.seconds >= recording.rest.seconds) void this.finishRest(recording, recording.rest);
  }

  /** `timeline` knows where the ECG stands now, even if none is coming. Returns the mark, so that a note can be added to it. */
  mark(timeline: Timeline): Mark | null {
    const recording = this.active;
    if (!recording) return null;
    const { firstPosition, startedMs } = recording;
    const nowMs = Date.now();
    const timeS = firstPosition === undefined ? (nowMs - startedMs) / 1000 : (timeline.expected(nowMs) - firstPosition) / timeline.rateHz;
    const mark = { timeS, note: "" };
    recording.marks.push(mark);
    void this.flush();
    return mark;
  }

  /** Returns false if another tab is making that recording. */
  async removeMark(id: string, { timeS }: Mark): Promise<boolean> {
    const remove = (recording: Recording) => {
      const index = recording.marks.findLastIndex((mark) => mark.timeS === timeS);
      return Object.assign(recording, { marks: recording.marks.filter((_, i) => i !== index) });
    };
    if (this.active?.id === id) {
      remove(this.active);
      await this.flush();
      return true;
    }
    const release = await hold(id, HANDOVER_MS);
    try {
      const recording = release && (await this.store.find(id));
      if (recording) await this.store.write(remove(recording), null);
      this.onChange();
      return release !== null;
    } finally {
      release?.();
    }
  }

  /** Stores what has come so far. */
  async flush(): Promise<void> {
    const [recording, chunk] = [this.active, this.pending];
    this.pending = null;
    if (!recording || recording.seconds === 0) return;
    try {
      await this.store.write(recording, chunk);
      this.onChange();
    } catch (error) {
      const cause = error instanceof DOMException && error.name === "QuotaExceededError" ? "storage is full" : `storage failed (${error})`;
      this.notify(`Recording has stopped, because the browser's ${cause}. What was stored is kept: save it, then delete some recordings.`);

      // Nothing more is written, so what is stored stays true to its own length.
      this.active = this.active === recording ? null : this.active;
      if (!this.active) await this.stop();
    }
  }

  private taking(kind: Recording["kind"]): Recording | null {
    return this.active?.kind === kind && this.isFromSource(this.active) ? this.active : null;
  }

  /** A recording that an earlier release began knows its sensor only by name. */
  private isFromSource({ source, sourceId }: Recording): boolean {
    return sourceId === undefined ? source === this.source?.name : sourceId === this.source?.id;
  }

  private begin(recording: Recording, release: () => void): void {
    this.active = recording;
    this.release = release;
    sessionStorage.setItem(ACTIVE, recording.id);
    this.wakeLock.want(true);
    this.onChange();
  }

  private async finishRest(recording: Recording, rest: NonNullable<Recording["rest"]>): Promise<void> {
    await this.stop();
    const intervals: Interval[] = [];
    for await (const chunks of this.store.chunks(recording.id)) intervals.push(...chunks.flatMap((chunk) => chunk.intervals ?? []));
    const normal = normalIntervals(intervals);
    await this.store.write({ ...recording, rest: { ...rest, bpm: meanBpm(normal), rmssdMs: rmssd(normal) } }, null);
    this.onChange();
  }
}
