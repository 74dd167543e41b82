import { POLAR_RATE_HZ } from "./polar";
import { type Anchor, Timeline } from "./timeline";

/** A stamp further than this from what the wall clock expects means that the strap has restarted, which resets its clock. */
const TOLERANCE_S = 10;

/** A frame that is lost is far longer than any error of a stamp. */
const JITTER_SAMPLES = 3;
const LEAST_MEASURED_S = 10;

/** Places a Polar's frames by their stamps, so that each one that is lost leaves a gap of its length. Its anchor is a frame's last sample. */
export class PolarTimeline extends Timeline {
  private followed = { samples: 0, seconds: 0 };

  constructor(anchor: Anchor | null) {
    super(anchor, POLAR_RATE_HZ);
  }

  /** The strap's rate by its own clock, which is a little off the nominal one. */
  get measuredRateHz(): number | undefined {
    return this.followed.seconds >= LEAST_MEASURED_S ? this.followed.samples / this.followed.seconds : undefined;
  }

  /** Returns the position of the frame's first sample, or null for a frame that has come before. */
  placeFrame(lastSampleS: number, count: number, wallMs: number): number | null {
    const missing = this.anchor ? this.missingBefore(this.anchor, lastSampleS, count, wallMs) : 0;
    if (missing === null) return null;
    const first = (this.anchor?.position ?? -1) + 1 + missing;
    this.anchor = { position: first + count - 1, sequence: lastSampleS, wallMs };
    return first;
  }

  private missingBefore(last: Anchor, lastSampleS: number, count: number, wallMs: number): number | null {
    const [stampedS, waitedS] = [lastSampleS - last.sequence, (wallMs - last.wallMs) / 1000];
    const missing = Math.round(stampedS * (this.measuredRateHz ?? this.rateHz)) - count;
    if (Math.abs(missing) <= JITTER_SAMPLES) {
      this.followed = { samples: this.followed.samples + count, seconds: this.followed.seconds + stampedS };
      return 0;
    }
    if (stampedS === 0) return null;

    // A restart always leaves a gap, so that the two signals are never joined.
    return missing > 0 && stampedS < waitedS + TOLERANCE_S ? missing : Math.max(1, Math.round(waitedS * this.rateHz) - count);
  }
}
