import { byId, html } from "../dom";
import { EPISODE_WORDS, SAMPLES_PER_SECOND } from "../ecg";
import type { Message } from "./protocol";

const NOTHING = "–";

/** A reading that has not been renewed for this long is no longer shown. */
const STALE_MS = 3500;

/** Beat.TrustedQuality. Under it the sensor does not judge the rhythm. */
const TRUSTED_QUALITY = 70;
const EPISODES_SHOWN = 20;
const WORDS = [...EPISODE_WORDS.values()];

type Of<T> = Extract<Message, { type: T }>;

/** The numbers around the trace, and the list of episodes. */
export class Readings {
  private staleTimer = 0;
  private statusSample: number | null = null;
  private hasChipFault = false;

  clear(): void {
    for (const id of ["rate", "rr", "rmssd", "contact", "quality", "rhythm"]) byId(id).textContent = NOTHING;
    byId("contact").classList.remove("alert");
  }

  /** Nothing that one sensor said is shown as another's. */
  forgetSensor(): void {
    this.statusSample = null;
    byId("battery").textContent = NOTHING;
    byId("health").textContent = "";
    byId("episodes").replaceChildren();
    byId("episodes").classList.remove("judged");
  }

  showHeartRate({ bpm, contact, rrMs }: Of<"heart-rate">): void {
    const hasRate = bpm > 0 && contact !== false;
    byId("rate").textContent = hasRate ? String(bpm) : NOTHING;
    if (rrMs.length > 0 || !hasRate) byId("rr").textContent = rrMs.at(-1)?.toFixed(0) ?? NOTHING;
    if (contact === null) byId("contact").textContent = "Not reported";
    else byId("contact").textContent = contact ? "On" : this.lossWords;
    if (!hasRate) byId("rmssd").textContent = NOTHING;
    byId("contact").classList.toggle("alert", contact === false);
    clearTimeout(this.staleTimer);
    this.staleTimer = setTimeout(() => this.clear(), STALE_MS);
  }

  /** A sensor without the live service says only that it has no contact. */
  private get lossWords(): string {
    if (this.statusSample === null) return "No contact";
    return this.hasChipFault ? "Chip fault" : "Lead off";
  }

  showBattery({ percent }: Of<"battery">): void {
    byId("battery").textContent = `${percent} %`;
  }

  showStatus({ sample, hasContact, hasChipFault, quality, openEpisodes, samplesLost, restarts }: Of<"status">): void {
    this.statusSample = sample;
    this.hasChipFault = hasChipFault;
    if (!hasContact) byId("contact").textContent = this.lossWords;
    this.showRhythm(hasContact, quality, openEpisodes);
    byId("health").textContent = `${samplesLost} samples lost, ${restarts} restarts`;
  }

  showRhythm(hasSignal: boolean, quality: number, openEpisodes: number): void {
    const isJudged = hasSignal && quality >= TRUSTED_QUALITY;
    const noted = WORDS.filter((_, kind) => openEpisodes & (1 << kind)).join("; ") || "Nothing noted";
    byId("quality").textContent = `${quality} %`;
    byId("rhythm").textContent = isJudged ? noted : `Cannot be judged: ${hasSignal ? "the signal is too poor" : "there is no signal"}`;
    if (isJudged) byId("episodes").classList.add("judged");
  }

  showNotJudged(why: string): void {
    byId("rhythm").textContent = `Not judged here: ${why}`;
  }

  showEpisode({ sample, kind, isStart }: Of<"episode">): void {
    this.listEpisode((((this.statusSample ?? sample) - sample) | 0) * (1000 / SAMPLES_PER_SECOND), kind, isStart);
  }

  listEpisode(agoMs: number, kind: number, isStart: boolean): void {
    const list = byId("episodes");
    list.prepend(
      html("li", `${new Date(Date.now() - agoMs).toLocaleTimeString()}  ${WORDS[kind] ?? "Episode"}: ${isStart ? "began" : "ended"}`),
    );
    list.children[EPISODES_SHOWN]?.remove();
  }
}
