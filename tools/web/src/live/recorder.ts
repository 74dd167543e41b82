import { SAMPLES_PER_SECOND } from "../ecg";
import { hold } from "./locks";
import type { Chunk, Recording, Store } from "./store";
import type { Anchor } from "./timeline";
import { type Interval, meanBpm, normalIntervals, rmssd } from "./variability";
import { WakeLock } from "./wake-lock";

/** Kept by the tab, so that a reload carries on and another tab does not join in. */
const ACTIVE = "tripoint-active";

/** After a reload, the page before may take a moment to let go. */
const HANDOVER_MS = 2000;

/** Writes one recording at a time, from one sensor, a second at a time. */
export class Recorder {
  active: Recording | null = null;
  onChange: () => void = () => {};

  private source: string | null = null;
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
    const recording = (await this.store.list()).find((stored) => stored.id === id);
    if (recording && release) this.begin(recording, release);
    else release?.();
  }

  /** Another sensor ends the recording, so that two are never mixed. */
  setSource(name: string): void {
    this.source = name;
    if (this.active && this.active.source !== name) void this.stop();
  }

  async start(kind: Recording["kind"], restSeconds?: number): Promise<void> {
    const id = crypto.randomUUID();
    const release = await hold(id, HANDOVER_MS);
    if (!release || this.active || this.source === null) return release?.();
    const rest = restSeconds === undefined ? undefined : { seconds: restSeconds };
    this.begin({ id, kind, source: this.source, startedMs: Date.now(), seconds: 0, marks: [], rest }, release);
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

  addSamples(anchor: Anchor, millivolts: number[]): void {
    const recording = this.taking("ecg");
    if (!recording) return;
    if (recording.seconds === 0) Object.assign(recording, { startedMs: anchor.wallMs, firstPosition: anchor.position });
    if (this.pending && this.pending.position + this.pending.millivolts!.length !== anchor.position) void this.flush();
    this.pending ??= { position: anchor.position, millivolts: [] };
    recording.anchor = anchor;
    recording.seconds += millivolts.length / SAMPLES_PER_SECOND;
    if (this.pending.millivolts!.push(...millivolts) >= SAMPLES_PER_SECOND) void this.flush();
  }

  addIntervals(intervals: Interval[]): void {
    const [recording, first, last] = [this.taking("rr"), intervals[0], intervals.at(-1)];
    if (!recording || !first || !last) return;
    if (recording.seconds === 0) recording.startedMs = 1000 * first.endS - first.ms;
    recording.seconds += intervals.reduce((sum, { ms }) => sum + ms / 1000, 0);
    this.pending = { position: first.endS, intervals };
    void this.flush();
    if (recording.rest && recording.seconds >= recording.rest.seconds) void this.finishRest(recording, recording.rest);
  }

  /** `position` is where the ECG stands now. Returns the mark, so that a note can be added to it. */
  mark(position: number): Recording["marks"][number] | null {
    const recording = this.active;
    if (!recording) return null;
    const { firstPosition, startedMs } = recording;
    const mark = {
      timeS: firstPosition === undefined ? (Date.now() - startedMs) / 1000 : (position - firstPosition) / SAMPLES_PER_SECOND,
      note: "",
    };
    recording.marks.push(mark);
    void this.flush();
    return mark;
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
    return this.active?.kind === kind && this.active.source === this.source ? this.active : null;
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
    await this.store.forEachChunk(recording.id, (chunk) => intervals.push(...(chunk.intervals ?? [])));
    const normal = normalIntervals(intervals);
    await this.store.write({ ...recording, rest: { ...rest, bpm: meanBpm(normal), rmssdMs: rmssd(normal) } }, null);
    this.onChange();
  }
}
