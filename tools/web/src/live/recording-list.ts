import { button, byId, download, html, onClick } from "../dom";
import { amount, counted, duration } from "../format";
import { fileNameOf, readingsCsv, toCsv } from "./csv";
import { heldRecordings, hold } from "./locks";
import type { Recorder } from "./recorder";
import type { Mark, Recording, Store } from "./store";

const dated = (wallMs: number) => new Date(wallMs).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

function describe({ kind, seconds, source }: Recording): string {
  return `${kind === "ecg" ? "ECG" : "RR intervals"}, ${duration(seconds)}, from ${source}`;
}

/** The parts of a recording's row that change. */
interface Row {
  element: HTMLElement;
  words: HTMLElement;
  remove: HTMLButtonElement;
  marks: HTMLElement;
  shownMarks: string;
}

/** The stored recordings, each reported on, saved or deleted alone, and the readings at rest side by side. */
export class RecordingList {
  private readonly rows = new Map<string, Row>();
  private readings: Recording[] = [];

  constructor(
    private readonly store: Store,
    private readonly recorder: Recorder,
    private readonly notify: (message: string) => void,
    private readonly report: (id: string) => void,
  ) {
    store.changes.addEventListener("message", () => void this.refresh());
    onClick("save-readings", () => download("tripoint-readings.csv", readingsCsv(this.readings)));

    // A tab that is closed sends no word that its recording is free.
    setInterval(() => void this.refresh(), 2000);
  }

  /** Rows are updated in place, so that no button is replaced under a finger. */
  async refresh(): Promise<void> {
    const [recordings, isHeld] = await Promise.all([this.store.list(), heldRecordings()]);
    const rows = recordings.map((recording) => {
      const row = this.rows.get(recording.id) ?? this.createRow(recording);
      row.words.textContent = ` ${describe(recording)}${isHeld(recording.id) ? " (recording)" : ""}`;
      row.remove.disabled = isHeld(recording.id);
      this.showMarks(row, recording);
      return row.element;
    });
    const list = byId("recordings");
    if (rows.length !== list.children.length || rows.some((row, i) => row !== list.children[i])) list.replaceChildren(...rows);

    this.readings = recordings.filter(({ rest }) => rest?.bpm !== undefined);
    byId("rest-table").hidden = byId("save-readings").hidden = this.readings.length === 0;
    byId("rest-readings").replaceChildren(
      ...this.readings.map(({ startedMs, rest, source }) =>
        html(
          "tr",
          ...[dated(startedMs), amount(rest!.bpm, ""), amount(rest!.rmssdMs, "", 1), `${rest!.seconds / 60} min, ${source}`].map((cell) =>
            html("td", cell),
          ),
        ),
      ),
    );
  }

  private action(label: string, act: () => Promise<unknown>): HTMLButtonElement {
    return button(label, () => void act().catch((error: unknown) => this.notify(`That failed: ${error}`)));
  }

  private createRow({ id, startedMs }: Recording): Row {
    const [words, marks] = [html("span"), html("details")];
    const report = this.action("Report", () => this.recorder.flush().then(() => this.report(id)));
    const save: HTMLButtonElement = this.action("Save CSV", () => this.save(id, save));
    const remove = this.action("Delete", () => this.delete(id));
    const row = {
      element: html("li", html("p", html("b", dated(startedMs)), words), report, save, remove, marks),
      words,
      remove,
      marks,
      shownMarks: "",
    };
    this.rows.set(id, row);
    return row;
  }

  private showMarks(row: Row, { id, startedMs, marks }: Recording): void {
    if (row.shownMarks === JSON.stringify(marks)) return;
    row.shownMarks = JSON.stringify(marks);
    row.marks.hidden = marks.length === 0;
    const line = (mark: Mark) =>
      html(
        "p",
        this.action(
          "Remove",
          async () => (await this.recorder.removeMark(id, mark)) || this.notify("That recording is still being made in another tab."),
        ),
        ` ${new Date(startedMs + 1000 * mark.timeS).toLocaleTimeString("en-GB")} ${mark.note}`,
      );
    row.marks.replaceChildren(html("summary", counted(marks.length, "mark")), ...marks.map(line));
  }

  private async save(id: string, pressed: HTMLButtonElement): Promise<void> {
    const progress = Object.assign(html("progress"), { ariaLabel: "Saving" });
    pressed.after(progress);
    pressed.disabled = true;
    try {
      await this.recorder.flush();
      const recording = await this.store.find(id);
      if (!recording) return this.notify("That recording has been deleted in another tab.");
      download(fileNameOf(recording), await toCsv(this.store, recording, (share) => (progress.value = share)));
    } finally {
      progress.remove();
      pressed.disabled = false;
    }
  }

  private async delete(id: string): Promise<void> {
    if (!confirm("Delete this recording, and any corrections of it, from the browser?")) return;
    const release = await hold(id, 500);
    if (!release) return this.notify("That recording is still being made in another tab.");
    await this.store.delete(id).finally(release);
    await this.refresh();
  }
}
