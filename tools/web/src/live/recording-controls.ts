import { byId, clock, onClick } from "../dom";
import type { Recorder } from "./recorder";
import type { Recording } from "./store";
import type { Timeline } from "./timeline";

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
export function wireRecordingControls(recorder: Recorder, timeline: () => Timeline): (offer: Offer) => void {
  const note = byId<HTMLInputElement>("note");
  const start = (kind: Recording["kind"], restSeconds?: number) => {
    void recorder.start(kind, restSeconds);
    void askToKeepStorage();
  };
  onClick("record", () => start("ecg"));
  onClick("record-rr", () => start("rr"));
  onClick("rest", () => start("rr", Number(byId<HTMLSelectElement>("rest-length").value)));
  onClick("stop", () => void recorder.stop());

  // The moment is taken at once, and the note can follow at leisure.
  let mark: ReturnType<Recorder["mark"]> = null;
  onClick("mark", () => {
    mark = recorder.mark(timeline());
    note.value = "";
    byId("noting").hidden = false;
    note.placeholder = `Marked at ${new Date().toLocaleTimeString("en-GB")}. Add a note?`;

    // On the button, each space of a note would make another mark.
    note.focus();
  });
  onClick("unmark", () => recorder.active && mark && void recorder.removeMark(recorder.active.id, mark));
  note.addEventListener("keydown", ({ key }) => key === "Enter" && note.blur());
  note.addEventListener("input", () => mark && Object.assign(mark, { note: note.value }));
  note.addEventListener("change", () => void recorder.flush());

  return ({ hasEcg, hasIntervals }) => {
    const { active } = recorder;
    byId("starting").hidden = active !== null;
    byId("running").hidden = active === null;
    byId("noting").hidden = !mark || !active?.marks.includes(mark);
    byId("locking").hidden = active === null;
    byId<HTMLButtonElement>("record").disabled = !hasEcg;
    byId<HTMLButtonElement>("record-rr").disabled = !hasIntervals;
    byId<HTMLButtonElement>("rest").disabled = !hasIntervals || active !== null;
    byId("recorded").textContent = active
      ? `${clock(active.seconds)}${active.rest ? ` of ${clock(active.rest.seconds)}: sit still` : ""}`
      : "";
  };
}
