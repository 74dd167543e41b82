import { byId, clock } from "../dom";
import type { Recorder } from "./recorder";
import type { Recording } from "./store";

/** What the sensor on the line sends. */
export interface Offer {
  hasEcg: boolean;
  hasIntervals: boolean;
}

async function askToKeepStorage(): Promise<void> {
  const isKept = await navigator.storage?.persist?.().catch(() => false);
  byId("storage").textContent = isKept
    ? ""
    : "The browser has not promised to keep these if it runs short of room, so save those that matter.";
}

/** Wires the buttons that start, mark and stop a recording. Returns a function that brings them up to date. */
export function wireRecordingControls(recorder: Recorder, ecgPosition: () => number): (offer: Offer) => void {
  const note = byId<HTMLInputElement>("note");
  const on = (id: string, action: () => void) => byId(id).addEventListener("click", action);
  const start = (kind: Recording["kind"], restSeconds?: number) => {
    void recorder.start(kind, restSeconds);
    void askToKeepStorage();
  };
  on("record", () => start("ecg"));
  on("record-rr", () => start("rr"));
  on("rest", () => start("rr", Number(byId<HTMLSelectElement>("rest-length").value)));
  on("stop", () => void recorder.stop());

  // The moment is taken at once, and the note can follow at leisure.
  let mark: ReturnType<Recorder["mark"]> = null;
  on("mark", () => {
    mark = recorder.mark(ecgPosition());
    note.value = "";
    note.hidden = false;
    note.placeholder = `Marked at ${new Date().toLocaleTimeString("en-GB")}. Add a note?`;
  });
  note.addEventListener("input", () => mark && Object.assign(mark, { note: note.value }));
  note.addEventListener("change", () => void recorder.flush());

  return ({ hasEcg, hasIntervals }) => {
    const { active } = recorder;
    byId("starting").hidden = active !== null;
    byId("running").hidden = active === null;
    note.hidden ||= active === null;
    byId<HTMLButtonElement>("record").disabled = !hasEcg;
    byId<HTMLButtonElement>("record-rr").disabled = !hasIntervals;
    byId<HTMLButtonElement>("rest").disabled = !hasIntervals || active !== null;
    byId("recorded").textContent = active
      ? `${clock(active.seconds)}${active.rest ? ` of ${clock(active.rest.seconds)}: sit still` : ""}`
      : "";
  };
}
