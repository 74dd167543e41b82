import type { Corrections, Edit, Options } from "../engine/requests";
import type { ReviewNotes, Store } from "../live/store";

const NONE: Corrections = { tripoint_corrections: 1, edits: [] };

/** The corrections of one recording, and the settings that it was read with. Each change starts from what is stored, so two tabs lose none. */
export class CorrectionLog {
  /** Some beats of the uncorrected analysis. They are stored with the first edit. */
  landmarksS: number[] = [];

  private isStored = true;

  private constructor(
    private readonly store: Store | null,
    private notes: ReviewNotes,
    private readonly onLoss: () => void,
  ) {}

  /** `onLoss` is called when a change could not be stored. It still holds until the report is closed. */
  static async open(store: Store | null, key: string, onLoss: () => void): Promise<CorrectionLog> {
    return new CorrectionLog(store, (await store?.notesOf(key)) ?? { key }, onLoss);
  }

  get corrections(): Corrections {
    return this.notes.corrections ?? NONE;
  }

  get options(): Options | undefined {
    return this.notes.options;
  }

  keepOptions(options: Options): Promise<void> {
    return this.change((notes) => ({ ...notes, options }));
  }

  add(edit: Edit): Promise<void> {
    return this.change(({ corrections = { ...NONE, landmarks_s: this.landmarksS }, ...rest }) => ({
      ...rest,
      corrections: { ...corrections, edits: [...corrections.edits, edit] },
    }));
  }

  undo(): Promise<void> {
    return this.change(({ corrections, ...rest }) =>
      corrections && corrections.edits.length > 1
        ? { ...rest, corrections: { ...corrections, edits: corrections.edits.slice(0, -1) } }
        : rest,
    );
  }

  replace(corrections: Corrections | undefined): Promise<void> {
    return this.change((notes) => ({ ...notes, corrections }));
  }

  private async change(update: (notes: ReviewNotes) => ReviewNotes): Promise<void> {
    const stored = this.isStored ? await this.store?.updateNotes(this.notes.key, update).catch(() => undefined) : undefined;
    this.notes = stored ?? update(this.notes);
    this.isStored = stored !== undefined;
    if (!this.isStored && this.notes.corrections) this.onLoss();
  }
}
