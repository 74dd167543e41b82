import { button, byId, html } from "../dom";
import { amount, counted, duration } from "../format";
import { localTime, toCsv } from "./csv";
import { heldRecordings, hold } from "./locks";
import type { Recorder } from "./recorder";
import type { Recording, Store } from "./store";

const dated = (wallMs: number) => new Date(wallMs).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

function describe({ kind, seconds, source, marks }: Recording): string {
  return `${kind === "ecg" ? "ECG" : "RR intervals"}, ${duration(seconds)}, from ${source}${marks.length > 0 ? `, ${counted(marks.length, "mark")}` : ""}`;
}

/** The stored recordings, each saved or deleted alone, and the readings at rest side by side. */
export class RecordingList {
  private readonly rows = new Map<string, HTMLElement>();

  constructor(
    private readonly store: Store,
    private readonly recorder: Recorder,
    private readonly notify: (message: string) => void,
  ) {
    store.changes.addEventListener("message", () => void this.refresh());

    // A tab that is closed sends no word that its recording is free.
    setInterval(() => void this.refresh(), 2000);
  }

  /** Rows are updated in place, so that no button is replaced under a finger. */
  async refresh(): Promise<void> {
    const [recordings, isHeld] = await Promise.all([this.store.list(), heldRecordings()]);
    const rows = recordings.map((recording) => {
      const row = this.rows.get(recording.id) ?? this.createRow(recording);
      row.querySelector("span")!.textContent = ` ${describe(recording)}${isHeld(recording.id) ? " (recording)" : ""}`;
      row.querySelectorAll("button")[1]!.disabled = isHeld(recording.id);
      return row;
    });
    const list = byId("recordings");
    if (rows.length !== list.children.length || rows.some((row, i) => row !== list.children[i])) list.replaceChildren(...rows);

    const readings = recordings.filter(({ rest }) => rest?.bpm !== undefined);
    byId("rest-table").hidden = readings.length === 0;
    byId("rest-readings").replaceChildren(
      ...readings.map(({ startedMs, rest, source }) =>
        html(
          "tr",
          ...[dated(startedMs), amount(rest!.bpm, ""), amount(rest!.rmssdMs, "", 1), `${rest!.seconds / 60} min, ${source}`].map((cell) =>
            html("td", cell),
          ),
        ),
      ),
    );
  }

  private createRow({ id, startedMs }: Recording): HTMLElement {
    const attempt = (action: () => Promise<void>) => () => void action().catch((error: unknown) => this.notify(`That failed: ${error}`));
    const row = html(
      "li",
      html("p", html("b", dated(startedMs)), html("span")),
      button(
        "Save CSV",
        attempt(() => this.save(id)),
      ),
      button(
        "Delete",
        attempt(() => this.delete(id)),
      ),
    );
    this.rows.set(id, row);
    return row;
  }

  private async save(id: string): Promise<void> {
    await this.recorder.flush();
    const recording = (await this.store.list()).find((stored) => stored.id === id);
    if (!recording) return this.notify("That recording has been deleted in another tab.");
    const link = html("a");
    link.href = URL.createObjectURL(await toCsv(this.store, recording));
    link.download = `tripoint-${recording.kind}-${localTime(recording.startedMs).slice(0, 19).replaceAll(":", "-")}.csv`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  private async delete(id: string): Promise<void> {
    if (!confirm("Delete this recording from the browser?")) return;
    const release = await hold(id, 500);
    if (!release) return this.notify("That recording is still being made in another tab.");
    await this.store.delete(id).finally(release);
    await this.refresh();
  }
}
