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
    byId("quality").textContent = `${quality} %`;
    this.hasChipFault = hasChipFault;
    if (!hasContact) byId("contact").textContent = this.lossWords;
    const noted = WORDS.filter((_, kind) => openEpisodes & (1 << kind)).join("; ") || "Nothing noted";
    byId("rhythm").textContent =
      hasContact && quality >= TRUSTED_QUALITY
        ? noted
        : `Cannot be judged: ${hasContact ? "the signal is too poor" : "there is no signal"}`;
    byId("health").textContent = `${samplesLost} samples lost, ${restarts} restarts`;
  }

  showEpisode({ sample, kind, isStart }: Of<"episode">): void {
    const agoMs = (((this.statusSample ?? sample) - sample) | 0) * (1000 / SAMPLES_PER_SECOND);
    const list = byId("episodes");
    list.prepend(
      html("li", `${new Date(Date.now() - agoMs).toLocaleTimeString()}  ${WORDS[kind] ?? "Episode"}: ${isStart ? "began" : "ended"}`),
    );
    list.children[EPISODES_SHOWN]?.remove();
  }
}
