import { byId } from "../dom";
import { SAMPLES_PER_SECOND } from "../ecg";
import { canAnalyse } from "../engine/ports";
import type { RhythmNews } from "../engine/requests";
import { BeatFinder } from "./beat-finder";
import { IntervalStream } from "./interval-stream";
import type { LinkListener, LinkState, Sensor } from "./link";
import { POLAR_RATE_HZ } from "./polar";
import { PolarTimeline } from "./polar-timeline";
import { decode, SUPPORTED_VERSION } from "./protocol";
import { RateTrend } from "./rate-trend";
import { Readings } from "./readings";
import type { Recorder } from "./recorder";
import { wireRecordingControls } from "./recording-controls";
import { Sweep } from "./sweep";
import { Timeline } from "./timeline";

/** Tripoint sends its samples five times a second, and a Polar about twice. */
const TRIPOINT_LAG_S = 0.4;
const POLAR_LAG_S = 1;

const sweepFor = ({ rateHz }: Timeline) => new Sweep(byId("trace"), rateHz, rateHz === POLAR_RATE_HZ ? POLAR_LAG_S : TRIPOINT_LAG_S);

/** Routes what the sensor sends to the readings, the trace and the recording. */
export class Page implements LinkListener {
  state: LinkState = "idle";

  private readonly readings = new Readings();
  private readonly intervals = new IntervalStream();
  private readonly trend = new RateTrend();
  private timeline: Timeline;
  private sweep: Sweep;
  private finder: BeatFinder | null = null;
  private sensorId = "";
  private hasIntervals = false;
  private hasEcg = false;
  private isChest = true;

  /** Null until a sensor with the live service has given its scale. */
  private mvPerCount: number | null = null;

  constructor(private readonly recorder: Recorder | null) {
    const { anchor = null, rateHz } = recorder?.active ?? {};
    this.timeline = rateHz === POLAR_RATE_HZ ? new PolarTimeline(anchor) : new Timeline(anchor);
    this.sweep = sweepFor(this.timeline);
    const refreshControls = recorder && wireRecordingControls(recorder, () => this.timeline);
    const frame = (nowMs: number) => {
      const isConnected = this.state === "connected";
      this.sweep.mmPerMv = Number(byId<HTMLSelectElement>("gain").value);
      if (!byId("live").inert && !byId("sensor").hidden) this.sweep.draw(this.timeline.expected(Date.now()), nowMs);
      byId("no-ecg").hidden = !isConnected || this.hasEcg;
      byId("ecg").hidden = !byId("no-ecg").hidden;
      refreshControls?.({ hasEcg: isConnected && this.hasEcg, hasIntervals: isConnected && this.hasIntervals });
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }

  onState(state: LinkState, sensor: Sensor): void {
    this.state = state;
    const words = {
      idle: "Not connected",
      connecting: `Connecting to ${sensor.name}…`,
      connected: `Connected to ${sensor.name}`,
      reconnecting: `Reconnecting to ${sensor.name}…`,
    };
    byId("state").textContent = words[state];
    this.intervals.break();
    if (state === "connected") this.recorder?.setSource(sensor);
    else this.readings.clear();
    if (state === "idle") void this.recorder?.stop();
    if (state === "idle" || state === "connecting")
      [this.mvPerCount, this.hasEcg, this.hasIntervals, this.isChest] = [null, false, false, true];
    if (state === "connecting" && sensor.id !== this.sensorId) this.changeSensor(sensor.id);
  }

  onTrouble(reason: string): void {
    byId("trouble").textContent = reason;
  }

  onValue(uuid: string, value: DataView): void {
    const message = decode(uuid, value);
    switch (message?.type) {
      case "heart-rate":
        this.onIntervals(message.rrMs, message.contact);
        if (!this.hasEcg) this.readings.showNotJudged("this sensor sends no ECG. A report shows what its intervals can tell.");
        return this.readings.showHeartRate(message);
      case "battery":
        return this.readings.showBattery(message);
      case "status":
        return this.readings.showStatus(message);
      case "episode":
        return this.readings.showEpisode(message);
      case "beat":
        return this.sweep.mark(this.timeline.nearest(message.sample, this.timeline.anchor?.position ?? 0), message.kind);
      case "ecg":
        return this.onSamples(message.sequence, message.counts);
      case "polar-ecg":
        return this.onPolarFrame(message.lastSampleS, message.millivolts);
      case "location":
        this.isChest = message.isChest;
        return;
      case "info":
        if (message.version === SUPPORTED_VERSION) [this.mvPerCount, this.hasEcg] = [message.mvPerCount, true];
        else
          byId("notice").textContent =
            `The sensor's live service is version ${message.version}; this page reads version ${SUPPORTED_VERSION}.`;
    }
  }

  private changeSensor(id: string): void {
    this.sensorId = id;
    this.readings.forgetSensor();
    this.trend.clear();
    this.finder?.close();
    this.finder = null;
  }

  private follow<T extends Timeline>(timeline: T): T {
    this.sweep = sweepFor(timeline);
    return (this.timeline = timeline);
  }

  private onIntervals(lengthsMs: number[], contact: boolean | null): void {
    if (contact === false) return this.intervals.break();
    const intervals = this.intervals.add(lengthsMs, Date.now());
    this.hasIntervals ||= intervals.length > 0;
    this.trend.add(intervals);
    this.recorder?.addIntervals(intervals);
  }

  private onSamples(sequence: number, counts: number[]): void {
    const scale = this.mvPerCount;
    if (scale === null) return;
    const millivolts = counts.map((count) => count * scale);
    const timeline = this.timeline.rateHz === SAMPLES_PER_SECOND ? this.timeline : this.follow(new Timeline(null));
    const { position } = timeline.place(sequence, Date.now());
    this.sweep.add(position, millivolts);
    this.recorder?.addSamples(position, millivolts, timeline, { isHead: !this.isChest });
  }

  private onPolarFrame(lastSampleS: number, millivolts: number[]): void {
    const timeline = this.timeline instanceof PolarTimeline ? this.timeline : this.follow(new PolarTimeline(null));
    const position = timeline.placeFrame(lastSampleS, millivolts.length, Date.now());
    if (position === null) return;
    this.hasEcg = true;
    this.sweep.add(position, millivolts);
    const { measuredRateHz } = timeline;
    this.recorder?.addSamples(position, millivolts, timeline, measuredRateHz ? { measuredRateHz } : {});
    if (!canAnalyse()) return this.readings.showNotJudged("a page that is opened as a file cannot run the detector.");
    this.finder ??= new BeatFinder(
      POLAR_RATE_HZ,
      (news, origin) => this.onRhythm(news, origin),
      ({ message }) => this.readings.showNotJudged(message),
    );
    this.finder.add(position, millivolts);
  }

  private onRhythm({ beats, episodes, quality, open_episodes }: RhythmNews, origin: number): void {
    const { rateHz } = this.timeline;
    const nowS = (this.timeline.expected(Date.now()) - origin) / rateHz;
    for (const { time_s, kind } of beats) this.sweep.mark(origin + Math.round(time_s * rateHz), kind);
    for (const { time_s, kind, is_start } of episodes) this.readings.listEpisode(1000 * (nowS - time_s), kind, is_start);
    if (this.state === "connected") this.readings.showRhythm(true, quality, open_episodes);
  }
}
