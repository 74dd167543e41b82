import { button, byId } from "../dom";
import { canAnalyse, isServedByTool } from "../engine/ports";
import { BluetoothLink } from "./bluetooth-link";
import { Page } from "./page";
import { Recorder } from "./recorder";
import { RecordingList } from "./recording-list";
import { ReportFrame } from "./report-frame";
import { connectToSimulator, injectFault } from "./simulator-link";
import { Store } from "./store";

const FAULTS = ["lead-off", "stall", "spi-garbage", "chip-reset", "disconnect"];
const FAULT_SECONDS = 4;

function notify(text: string): void {
  byId("notice").textContent = text;
}

async function openRecorder(reports: ReportFrame): Promise<Recorder> {
  const store = await Store.open(() => notify("Close this page's other tabs, which are of an earlier version, to go on."));
  const recorder = new Recorder(store, notify);
  const list = new RecordingList(store, recorder, notify, (recording) => reports.open({ recording }));
  recorder.onChange = () => void list.refresh();
  await recorder.resume();
  await list.refresh();
  notify("");
  return recorder;
}

async function start(): Promise<void> {
  const recorder = await openRecorder(new ReportFrame(notify)).catch(() => null);
  if (!recorder) notify("This browser allows the page no storage, so it cannot record.");

  const page = new Page(recorder);
  const simulator = isServedByTool() && !new URLSearchParams(location.search).has("bluetooth");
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
    byId("sensor").hidden = true;
    notify(
      "This browser has no Web Bluetooth, so it can open files but no sensor. For that, use Chrome or Edge on a computer or on Android, by https.",
    );
  }
  if (canAnalyse() && !isServedByTool()) await keepForOffline();
}

async function keepForOffline(): Promise<void> {
  const registration = await navigator.serviceWorker?.register("service-worker.js").catch(() => null);
  if (!registration) return;
  await navigator.serviceWorker.ready;
  byId("offline").hidden = false;
}

function offerBluetooth(page: Page): void {
  const connect = byId<HTMLButtonElement>("connect");
  const link = new BluetoothLink({
    onValue: (uuid, value) => page.onValue(uuid, value),
    onTrouble: (reason) => page.onTrouble(reason),
    onState: (state, sensor) => {
      page.onState(state, sensor);
      connect.textContent = state === "idle" ? "Connect" : "Disconnect";
    },
  });
  connect.hidden = false;
  connect.onclick = () => {
    notify("");
    if (page.state === "idle") link.choose().catch((error: Error) => notify(`Not connected: ${error.message}`));
    else void link.disconnect();
  };
  void link.resume();
}

void start();
