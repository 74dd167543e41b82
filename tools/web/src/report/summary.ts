import { button, byId, html } from "../dom";
import { amount, counted, duration, share } from "../format";
import { type Episode, report } from "./data";
import { earlyKinds, graveKinds, type Kind, lengthS, longestFirst, patternKinds, rateKinds, totalS } from "./kinds";
import { momentAt } from "./times";

export type Jump = (timeS: number) => void;

export const tile = (label: string, value: string): HTMLElement => html("div", html("dt", label), html("dd", value));

export function extent(span: Episode): string {
  if (span.early_beats === null) return duration(lengthS(span));
  const isRun = span.kind.endsWith("-run");
  return `${counted(span.early_beats, "beat")} ${isRun ? `at ${amount((60 * (span.early_beats - 1)) / lengthS(span), "bpm")}` : `in ${duration(lengthS(span))}`}`;
}

function heading(kind: Kind): HTMLElement {
  const words = html("b", kind.words);
  words.className = "kind";
  words.style.setProperty("--kind", kind.colour);
  return words;
}

function describeEpisodes(kind: Kind, link: (timeS: number) => Node): (Node | string)[] {
  const longest = longestFirst(kind)[0]!;
  const burden = kind.name.includes("fibrillation") || kind.name.includes("flutter");
  return [
    burden ? `${duration(totalS(kind))}, ${share(totalS(kind), report.duration_s)} of the time, in ` : "",
    kind.spans.length === 1
      ? `${burden ? "one episode" : `once, ${extent(longest)}`}, `
      : `${counted(kind.spans.length, "episode")}; the longest ${extent(longest)}, `,
    "at ",
    link(longest.start_s),
  ];
}

const item = (kind: Kind, ...rest: (Node | string)[]) => html("li", heading(kind), ": ", ...rest);

/** The top of the report: what matters, the most important first, and then what was looked for and not seen. */
export function showSummary(jump: Jump): void {
  const link = (timeS: number) => button(momentAt(timeS), () => jump(timeS));
  const { lowest_rate: lowest, highest_rate: highest } = report;
  byId("findings").append(
    ...graveKinds.map((kind) => item(kind, ...describeEpisodes(kind, link))),
    ...earlyKinds.map((kind) =>
      item(
        kind,
        `${amount(kind.spans.length, "")}, ${share(kind.spans.length, report.beat_count)} of beats; the first at `,
        link(kind.spans[0]!.start_s),
      ),
    ),
  );
  if (lowest && highest) {
    const rates = [
      `: lowest ${amount(lowest.bpm, "bpm")} at `,
      link(lowest.time_s),
      `, highest ${amount(highest.bpm, "bpm")} at `,
      link(highest.time_s),
    ];
    byId("findings").append(html("li", html("b", "Rate"), ...rates));
  }
  byId("findings").append(
    ...report.marks.map(({ time_s, note }) => html("li", html("b", "Felt something"), " at ", link(time_s), note && `: ${note}`)),
  );
  byId("caveats").textContent = caveats().join(" ");
  byId("summary").append(
    tile("Length", duration(report.duration_s)),
    tile("Mean rate", amount(report.mean_bpm, "bpm")),
    tile("Beats", amount(report.beat_count, "")),
    tile("Poor signal", duration(report.poor_signal_s)),
  );
  byId("episodes").append(...[...graveKinds, ...patternKinds, ...rateKinds].map((kind) => listOf(kind, link)));
}

function caveats(): string[] {
  if (!report.has_ecg)
    return ["Intervals alone cannot show fibrillation, flutter or the kind of an early beat, nor tell a pause from missed beats."];
  const legibleS = report.duration_s - report.poor_signal_s - report.faint_signal_s;
  const sought = { "atrial-fibrillation": "fibrillation", pause: "pause", "ventricular-run": "ventricular run" };
  const absent = Object.entries(sought).filter(([name]) => !graveKinds.some((kind) => kind.name === name));
  return [
    report.faint_signal_s > 0 ? `For ${duration(report.faint_signal_s)} the signal gave a rate, but was too weak to show the rhythm.` : "",
    legibleS < report.duration_s / 2 ? "Most of the signal could not be judged, so what is not listed may still have happened." : "",
    legibleS >= report.duration_s / 2 && absent.length > 0
      ? `Looked for and not seen: ${absent.map(([, words]) => words).join(", ")}.`
      : "",
  ];
}

/** A day can hold thousands of episodes, so each kind's are listed only when it is opened. */
function listOf(kind: Kind, link: (timeS: number) => Node): HTMLElement {
  const list = html("ul");
  const details = html(
    "details",
    html("summary", heading(kind), `: ${counted(kind.spans.length, "episode")}, ${duration(totalS(kind))} in all`),
    list,
  );
  details.addEventListener("toggle", () =>
    list.replaceChildren(...kind.spans.map((span) => html("li", link(span.start_s), ` ${extent(span)}`))),
  );
  return details;
}
