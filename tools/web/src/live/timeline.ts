import { SAMPLES_PER_SECOND } from "../ecg";

/** The last packet: its place on the page's own count of samples, its sequence number, and when it came. A Polar's sequence is its clock. */
export interface Anchor {
  position: number;
  sequence: number;
  wallMs: number;
}

/** A sequence number further than this from what the wall clock expects means that the sensor has restarted. */
const TOLERANCE = 10 * SAMPLES_PER_SECOND;
const PACKET_SAMPLES = 6;

const signed16 = (value: number) => (value << 16) >> 16;

/** Turns 16-bit sequence numbers into positions that only ever rise, across wraps, disconnections and restarts. */
export class Timeline {
  constructor(
    public anchor: Anchor | null,
    readonly rateHz = SAMPLES_PER_SECOND,
  ) {}

  /** Where the newest sample should be by now, whether or not any has come. */
  expected(wallMs: number): number {
    return this.anchor ? this.anchor.position + (Math.max(0, wallMs - this.anchor.wallMs) * this.rateHz) / 1000 : 0;
  }

  place(sequence: number, wallMs: number): Anchor {
    let position = 0;
    if (this.anchor) {
      const expected = Math.round(this.expected(wallMs));
      const earliest = this.anchor.position + PACKET_SAMPLES;
      const numbered = this.nearest(sequence, expected);
      const follows = signed16(sequence - this.anchor.sequence) === PACKET_SAMPLES && expected - earliest < 30_000;

      // A restart always leaves a gap, so that the two signals are never joined.
      position =
        follows || (numbered >= earliest && Math.abs(numbered - expected) < TOLERANCE) ? numbered : Math.max(expected, earliest + 1);
    }
    return (this.anchor = { position, sequence, wallMs });
  }

  /** The position of a sample that the sensor names, within two minutes of `near`. */
  nearest(sample: number, near: number): number {
    return this.anchor ? near + signed16((sample - this.anchor.sequence - (near - this.anchor.position)) % 65536) : 0;
  }
}
