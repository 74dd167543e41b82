import { byId, download, html, onClick } from "../dom";
import { type Engine, Refusal } from "../engine/engine";
import type { BeatKind, Corrections, Progress } from "../engine/requests";
import { Store } from "../live/store";
import { ReportView } from "../report/report-view";
import { CorrectionLog } from "./correction-log";
import { Editor } from "./editor";
import { OptionsForm } from "./options-form";
import { type ReviewOrder, type Subject, subjectOf } from "./subject";

/** CorrectionFile.Ending */
const CORRECTIONS_ENDING = ".corrections.json";
const MOST_CORRECTION_BYTES = 64 << 20;

const isCorrections = ({ name }: File) => /corrections.*\.json$/i.test(name);

function showProgress({ doing, share }: Progress): void {
  byId("doing").textContent = `${doing}…`;
  if (share < 0) byId("progress").removeAttribute("value");
  else byId<HTMLProgressElement>("progress").value = share;
}

/** Takes one recording from its files to a report, and keeps that report in step with its corrections. */
export class Review {
  private readonly form = new OptionsForm(() => this.work(() => this.open()));
  private readonly view = new ReportView(true);
  private editor: Editor | null = null;
  private store: Store | null = null;
  private subject!: Subject;
  private log!: CorrectionLog;
  private record = "";
  private ecg: string[] = [];
  private queue = Promise.resolve();
  private jobs = 0;
  private isStale = false;

  constructor(private readonly engine: Engine) {
    engine.onProgress = showProgress;
    const picker = byId<HTMLInputElement>("corrections-file");
    onClick("settings", () => this.form.toggle());
    onClick("save-report", () => this.work(() => this.saveReport()));
    onClick("save-corrections", () => download(this.stem + CORRECTIONS_ENDING, new Blob([JSON.stringify(this.log.corrections)])));
    onClick("load-corrections", () => picker.click());
    onClick(
      "discard",
      () => confirm("Discard the corrections? Save them first to keep them.") && this.correct(() => this.log.replace(undefined)),
    );
    picker.addEventListener("change", () => {
      const [file] = picker.files ?? [];
      if (file) this.correct(() => this.load(file));
      picker.value = "";
    });
  }

  /** As a study names the record. */
  private get stem(): string {
    return this.record.replace(/\.gz$/i, "").replace(/(.)\.[^.]*$/, "$1");
  }

  start(order: ReviewOrder): void {
    this.work(async () => {
      showProgress({ doing: "Starting", share: -1 });
      this.store = await Store.open(() => {}).catch(() => null);
      this.subject = await subjectOf(order, this.store, (share) => showProgress({ doing: "Reading the recording", share }));
      // oxlint-disable-next-line no-await-in-loop -- the engine fills one file at a time
      for (const file of this.subject.files.filter((picked) => !isCorrections(picked))) await this.engine.give(file);
      const { records } = await this.engine.ask("list-records", {});
      if (records.length === 0) throw new Error("Pick the recording together with its corrections.");
      this.form.offerRecords(records);
      if (records.length > 1) throw new Refusal("these are several recordings; choose one with --record", []);
      await this.open();
    });
  }

  /** Does one job at a time, and says that it is busy, and why if it fails. */
  private work(job: () => Promise<void>): void {
    this.setBusy(+1);
    this.queue = this.queue
      .then(job)
      .catch((error: unknown) => this.say(error instanceof Error ? error.message : String(error), error))
      .finally(() => this.setBusy(-1));
  }

  private setBusy(change: number): void {
    if (change > 0 && this.jobs === 0) this.say("");
    this.jobs += change;
    byId("working").hidden = this.jobs === 0 || !byId("report").hidden;
    byId("report").ariaBusy = String(this.jobs > 0);
    byId("close").textContent = byId("working").hidden ? "Back" : "Cancel";
    this.editor?.showBusy(this.jobs > 0);
  }

  private say(message: string, cause?: unknown): void {
    byId("notice").textContent = this.form.reword(message);
    if (message) byId("notice").scrollIntoView({ block: "nearest" });
    if (cause instanceof Refusal && byId("report").hidden && this.subject.files.length > 0) {
      this.form.offerChannels(cause.channels);
      this.form.ask(message);
    }
  }

  private async open(): Promise<void> {
    for (const id of ["report", "tools", "editor", "discard"]) byId(id).hidden = true;
    this.setBusy(0);
    this.form.hide();
    const record = this.form.values.record!;
    if (record !== this.record) await this.choose(record);
    const { record: _, ...options } = this.form.values;
    showProgress({ doing: "Looking at the file", share: -1 });
    const { ecg, landmarks_s, channels } = await this.engine.ask("open", { record, options });
    [this.ecg, this.log.landmarksS] = [ecg, landmarks_s];
    this.form.offerChannels(channels);
    if (Object.keys(options).length > 0 || this.log.options) await this.log.keepOptions(options);

    const offered = this.subject.files.find(isCorrections);
    this.subject.files = this.subject.files.filter((file) => file !== offered);
    if (offered) await this.load(offered).catch((error: Error) => this.say(error.message));
    await this.draw();
  }

  private async choose(record: string): Promise<void> {
    const onLoss = () => this.say("The browser could not store the corrections. Save them as a file before you leave.");
    this.log = await CorrectionLog.open(this.store, await this.subject.keyOf(record), onLoss);
    this.record = record;
    this.form.values = { ...(this.log.options ?? this.subject.options), ...this.form.values };
  }

  /** Corrections that do not fit the recording as it is now read are kept, and the report is shown without them. */
  private async draw(): Promise<void> {
    const { corrections } = this.log;
    let isApplied = true;
    this.isStale = false;
    const { report, warnings } = await this.engine.ask("report", { corrections }).catch((error: unknown) => {
      if (!(error instanceof Refusal) || corrections.edits.length === 0) throw error;
      isApplied = false;
      this.say(`${error.message}. They are kept, but not applied.`);
      return this.engine.ask("report", { corrections: { tripoint_corrections: 1, edits: [] } });
    });

    // The strip stays under the finger, however the findings above it grow or shrink.
    const top = byId("report").hidden ? null : byId("ecg").getBoundingClientRect().top;
    for (const id of ["report", "tools"]) byId(id).hidden = false;
    byId("warnings").replaceChildren(...warnings.map((warning) => html("li", this.form.reword(warning))));
    this.view.show(report, (index) => this.ecg[index]);
    this.editor ??= new Editor(this.view.viewer!, {
      edit: (edit) => this.correct(() => this.log.add(edit)),
      retypeFamily: (family, kind) => this.correct(() => this.retypeFamily(family, kind)),
      undo: () => this.correct(() => this.log.undo()),
    });
    this.editor.refresh(isApplied ? corrections.edits : null);
    byId("discard").hidden = isApplied;
    byId<HTMLButtonElement>("save-corrections").disabled = corrections.edits.length === 0;
    if (top !== null && top < innerHeight && scrollY > 0) scrollBy(0, byId("ecg").getBoundingClientRect().top - top);
  }

  /** Edits that are made while the engine is busy share one new report. */
  private correct(change: () => Promise<void>): void {
    this.work(async () => {
      try {
        await change();
        this.isStale = true;
      } finally {
        if (this.isStale && this.jobs === 1) await this.draw();
      }
    });
  }

  private async retypeFamily(family: number, kind: BeatKind): Promise<void> {
    const { times_s } = await this.engine.ask("list-family", { family });
    await this.log.add({ do: "retype", times_s, kind });
  }

  /** The engine checks the file before anything is replaced. */
  private async load(file: File): Promise<void> {
    const corrections = await (file.size > MOST_CORRECTION_BYTES ? Promise.reject(new RangeError()) : file.text())
      .then((text) => JSON.parse(text) as Corrections)
      .catch(() => Promise.reject(new Error(`${file.name} is no file of corrections.`)));
    await this.engine.ask("report", { corrections });
    const own = this.log.corrections.edits;
    const losesNone = JSON.stringify(corrections.edits.slice(0, own.length)) === JSON.stringify(own);
    if (losesNone || confirm(`Replace the corrections made here with those of ${file.name}?`)) await this.log.replace(corrections);
  }

  private async saveReport(): Promise<void> {
    if (this.isStale) await this.draw();
    const { html: page } = await this.engine.ask("make-page", {});
    download(`${this.stem}.html`, new Blob([page], { type: "text/html" }));
  }
}
