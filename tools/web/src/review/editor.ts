import { button, byId, html, onClick } from "../dom";
import type { BeatKind, Edit } from "../engine/requests";
import { report } from "../report/data";
import { momentAt } from "../report/times";
import type { Viewer } from "../report/viewer";
import { highlight, onTap, type Selection, selectionAt } from "./strip-pointer";

export interface EditListener {
  edit(edit: Edit): void;
  retypeFamily(family: number, kind: BeatKind): void;
  undo(): void;
}

/** In the order of the digits in `beat_kinds`. */
const KINDS: BeatKind[] = ["unknown", "normal", "atrial", "ventricular"];

/** Each kind that can be given, with its word. The key for it is that word's first letter. */
const choices = (): [BeatKind, string][] =>
  report.has_ecg
    ? [
        ["normal", "Normal"],
        ["atrial", "Atrial"],
        ["ventricular", "Ventricular"],
      ]
    : [
        ["normal", "Normal"],
        ["unknown", "Early"],
      ];

/** The bar at the foot of the report, which corrects whatever was tapped on a strip. */
export class Editor {
  private selection: Selection | null = null;

  /** Where a stretch that is to be left out begins, while its end is being chosen. */
  private stretchFromS: number | null = null;
  private editCount = 0;
  private isBusy = false;

  constructor(
    private readonly viewer: Viewer,
    private readonly listener: EditListener,
  ) {
    viewer.onDrawn = () => this.highlight();
    onTap((selection) => this.select(selection));
    onClick("undo", () => listener.undo());
    addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Takes up a new report, and the edits in it. With null, it cannot be corrected. */
  refresh(edits: Edit[] | null): void {
    byId("editor").hidden = edits === null;
    this.editCount = edits?.length ?? 0;
    this.select(this.selection && selectionAt(this.selection.timeS));
    if (edits)
      byId("families")
        .querySelectorAll("figure")
        .forEach((figure, family) => figure.append(this.familyChoice(family)));
  }

  /** A family is named by its place in the report, which the work under way may change. */
  showBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    for (const choice of byId("families").querySelectorAll("select")) choice.disabled = isBusy;
    this.describe();
  }

  private familyChoice(family: number): HTMLElement {
    const others = choices().filter(([kind]) => kind !== report.beat_families[family]!.kind);
    const choice = html("select", new Option("Retype all as…", ""), ...others.map(([kind, word]) => new Option(word, kind)));
    Object.assign(choice, { className: "screen-only", ariaLabel: "Retype this family" });
    choice.addEventListener("change", () => this.listener.retypeFamily(family, choice.value as BeatKind));
    return choice;
  }

  private select(selection: Selection | null): void {
    this.selection = selection;
    byId("edits").replaceChildren(...this.actions());
    this.describe();
    this.highlight();
  }

  private actions(): HTMLButtonElement[] {
    const { selection, stretchFromS } = this;
    if (!selection) return [];
    const leaveOutFrom = (fromS: number | null) => {
      this.stretchFromS = fromS;
      this.select(selection);
    };
    if (stretchFromS !== null) {
      const [start_s, end_s] = this.span()!;
      const finish = button("Leave out", () => {
        this.listener.edit({ do: "leave-out", start_s, end_s });
        leaveOutFrom(null);
      });
      return [Object.assign(finish, { disabled: start_s === end_s }), button("Cancel", () => leaveOutFrom(null))];
    }

    const now = selection.beat === null ? null : KINDS[Number(report.beat_kinds[selection.beat])];
    const kinds = choices().map(([kind, word]) =>
      Object.assign(
        button(now ? word : `Add ${word.toLowerCase()}`, () => this.give(kind)),
        { disabled: kind === now },
      ),
    );
    return [
      ...kinds,
      ...(now ? [button("Remove", () => this.remove())] : []),
      button("Leave out from here", () => leaveOutFrom(selection.timeS)),
    ];
  }

  private give(kind: BeatKind): void {
    const { timeS, beat } = this.selection!;
    this.listener.edit(beat === null ? { do: "add", time_s: timeS, kind } : { do: "retype", times_s: [timeS], kind });
  }

  /** The selection changes at once, so that a second tap on the button cannot name a beat that has gone. */
  private remove(): void {
    const { timeS } = this.selection!;
    this.select({ timeS, beat: null });
    this.listener.edit({ do: "remove", times_s: [timeS] });
  }

  private span(): [number, number] | null {
    const timeS = this.selection?.timeS;
    const otherS = this.stretchFromS ?? timeS;
    return timeS === undefined || otherS === undefined ? null : [Math.min(timeS, otherS), Math.max(timeS, otherS)];
  }

  private highlight(): void {
    highlight(byId("editor").hidden ? null : this.span());
  }

  private describe(): void {
    byId<HTMLButtonElement>("undo").disabled = this.editCount === 0;
    byId("selected").textContent = this.isBusy ? "Updating…" : this.words();
  }

  private words(): string {
    const [selection, span] = [this.selection, this.span()];
    if (!selection || !span) return "Tap a strip to correct it.";
    if (this.stretchFromS === null) return `${selection.beat === null ? "No beat" : "Beat"} at ${momentAt(selection.timeS)}`;
    return span[0] === span[1] ? "Tap its other end." : `${momentAt(span[0])} to ${momentAt(span[1])}`;
  }

  private onKey(event: KeyboardEvent): void {
    const action = (event.target as Element).closest("input, select") || byId("editor").hidden ? undefined : this.actionOf(event);
    if (action) event.preventDefault();
    action?.();
  }

  private actionOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): (() => void) | undefined {
    if (ctrlKey || metaKey || altKey) return key === "z" && this.editCount > 0 ? () => this.listener.undo() : undefined;
    const fromS = this.selection?.timeS ?? Number(byId<HTMLInputElement>("position").value);
    if (key === "ArrowRight") return () => this.stepTo(report.beats_s.find((timeS) => timeS > fromS));
    if (key === "ArrowLeft") return () => this.stepTo(report.beats_s.findLast((timeS) => timeS < fromS));
    if (!this.selection || this.stretchFromS !== null) return undefined;
    if (key === "Delete" && this.selection.beat !== null) return () => this.remove();
    const [kind] = choices().find(([, word]) => word[0] === key.toUpperCase()) ?? [];
    return kind && (() => this.give(kind));
  }

  private stepTo(timeS: number | undefined): void {
    if (timeS === undefined) return;
    this.viewer.reveal(timeS);
    this.select(selectionAt(timeS));
  }
}
