import { Engine } from "../engine/engine";
import type { RhythmNews } from "../engine/requests";

/** After a longer gap the detector would have forgotten the wearer anyway. */
const LONGEST_GAP_S = 10;

/** Runs Tripoint's own detector on the ECG of a strap that sends no beats. */
export class BeatFinder {
  private readonly engine = new Engine();
  private origin = 0;
  private next = -Infinity;

  /** `onNews` also gets the position from which the news is timed. */
  constructor(
    private readonly rateHz: number,
    private readonly onNews: (news: RhythmNews, origin: number) => void,
    private readonly onFailure: (error: Error) => void,
  ) {}

  add(position: number, millivolts: number[]): void {
    if (position - this.next > LONGEST_GAP_S * this.rateHz) {
      this.origin = this.next = position;
      this.engine.ask("listen", { rate_hz: this.rateHz }).catch(this.onFailure);
    }
    const [origin, missing] = [this.origin, position - this.next];
    this.next = position + millivolts.length;
    this.engine.ask("samples", { missing, millivolts }).then(({ rhythm }) => this.onNews(rhythm, origin), this.onFailure);
  }

  close(): void {
    this.engine.close();
  }
}
