import { button, byId } from "../dom";
import { BluetoothLink } from "./bluetooth-link";
import { IntervalStream } from "./interval-stream";
import type { LinkListener, LinkState } from "./link";
import { decode, SUPPORTED_VERSION } from "./protocol";
import { RateTrend } from "./rate-trend";
import { Readings } from "./readings";
import { Recorder } from "./recorder";
import { wireRecordingControls } from "./recording-controls";
import { RecordingList } from "./recording-list";
import { connectToSimulator, injectFault } from "./simulator-link";
import { Store } from "./store";
import { Sweep } from "./sweep";
import { Timeline } from "./timeline";

const FAULTS = ["lead-off", "stall", "spi-garbage", "chip-reset", "disconnect"];
const FAULT_SECONDS = 4;

function notify(text: string): void {
  byId("notice").textContent = text;
}

/** Routes what the sensor sends to the readings, the trace and the recording. */
class Page implements LinkListener {
  state: LinkState = "idle";

  private readonly readings = new Readings();
  private readonly sweep = new Sweep(byId<HTMLCanvasElement>("trace"));
  private readonly intervals = new IntervalStream();
  private readonly trend = new RateTrend();
  private readonly timeline: Timeline;
  private hasIntervals = false;

  /** Null until a sensor with the live service has given its scale. */
  private mvPerCount: number | null = null;

  constructor(private readonly recorder: Recorder | null) {
    this.timeline = new Timeline(recorder?.active?.anchor ?? null);
    const refreshControls = recorder && wireRecordingControls(recorder, () => this.timeline.expected(Date.now()));
    const frame = (nowMs: number) => {
      this.sweep.mmPerMv = Number(byId<HTMLSelectElement>("gain").value);
      this.sweep.draw(this.timeline.expected(Date.now()), nowMs);
      byId("no-ecg").hidden = this.state !== "connected" || this.mvPerCount !== null;
      byId("ecg").hidden = !byId("no-ecg").hidden;
      refreshControls?.({
        hasEcg: this.state === "connected" && this.mvPerCount !== null,
        hasIntervals: this.state === "connected" && this.hasIntervals,
      });
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }

  onState(state: LinkState, name: string): void {
    this.state = state;
    const words = {
      idle: "Not connected",
      connecting: `Connecting to ${name}…`,
      connected: `Connected to ${name}`,
      reconnecting: `Reconnecting to ${name}…`,
    };
    byId("state").textContent = words[state];
    this.intervals.break();
    if (state === "connected") this.recorder?.setSource(name);
    else this.readings.clear();
    if (state === "idle") void this.recorder?.stop();
    if (state === "idle" || state === "connecting") [this.mvPerCount, this.hasIntervals] = [null, false];
  }

  onValue(uuid: string, value: DataView): void {
    const message = decode(uuid, value);
    switch (message?.type) {
      case "heart-rate":
        this.onIntervals(message.rrMs, message.contact);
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
      case "info":
        if (message.version === SUPPORTED_VERSION) this.mvPerCount = message.mvPerCount;
        else notify(`The sensor's live service is version ${message.version}; this page reads version ${SUPPORTED_VERSION}.`);
    }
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
    const anchor = this.timeline.place(sequence, Date.now());
    this.sweep.add(anchor.position, millivolts);
    this.recorder?.addSamples(anchor, millivolts);
  }
}

async function openRecorder(): Promise<Recorder> {
  const store = await Store.open(() => notify("Close this page's other tabs, which are of an earlier version, to go on."));
  const recorder = new Recorder(store, notify);
  const list = new RecordingList(store, recorder, notify);
  recorder.onChange = () => void list.refresh();
  await recorder.resume();
  await list.refresh();
  notify("");
  return recorder;
}

async function start(): Promise<void> {
  const recorder = await openRecorder().catch(() => null);
  if (!recorder) notify("This browser allows the page no storage, so it cannot record.");

  const page = new Page(recorder);
  const simulator = "simulated" in document.body.dataset && !new URLSearchParams(location.search).has("bluetooth");
  if (simulator) {
    connectToSimulator(page);
    byId("faults").hidden = false;
    const inject = (kind: string) =>
      injectFault(kind, FAULT_SECONDS).then(
        () => "",
        () => "The simulator has stopped. Start `tripoint live` again.",
      );
    byId("fault-buttons").append(...FAULTS.map((kind) => button(kind, () => void inject(kind).then(notify))));
  } else if (navigator.bluetooth) {
    offerBluetooth(page);
  } else {
    notify(
      "This browser has no Web Bluetooth. Use Chrome or Edge on a computer or on Android, and open the page by https or from this computer.",
    );
  }
}

function offerBluetooth(page: Page): void {
  const connect = byId<HTMLButtonElement>("connect");
  const link = new BluetoothLink({
    onValue: (uuid, value) => page.onValue(uuid, value),
    onState: (state, name) => {
      page.onState(state, name);
      connect.textContent = state === "idle" ? "Connect" : "Disconnect";
    },
  });
  connect.hidden = false;
  connect.onclick = () => {
    notify("");
    if (page.state === "idle") link.choose().catch((error: Error) => notify(`Not connected: ${error.message}`));
    else link.disconnect();
  };
  void link.resume();
}

void start();
