import { button, byId, html } from "../dom";
import { amount, counted, duration } from "../format";
import { type Episode, report } from "./data";
import { earlyKinds, graveKinds, type Kind, lengthS, markWords, patternKinds, rateKinds, totalS } from "./kinds";
import { momentAt } from "./times";

/** Shows the strip at a moment. Null where there is none: in the saved report of a list. */
export type Jump = ((timeS: number) => void) | null;

/** A sleep study annotates every half minute. */
const LISTED_MARKS = 50;

export const tile = (label: string, value: string): HTMLElement => html("div", html("dt", label), html("dd", value));

export const linkTo = (timeS: number, jump: Jump): Node =>
  jump ? button(momentAt(timeS), () => jump(timeS)) : html("span", momentAt(timeS));

export function extent(span: Episode): string {
  if (span.early_beats === null) return duration(lengthS(span));
  if (span.rate_bpm !== null) return `${counted(span.early_beats, "beat")} at ${amount(span.rate_bpm, "bpm")}`;
  return `${counted(span.early_beats, "early beat")} in ${duration(lengthS(span))}`;
}

function heading(words: string, colour: string): HTMLElement {
  const element = html("b", words);
  element.className = "kind";
  element.style.setProperty("--kind", colour);
  return element;
}

function note(text: string): HTMLElement {
  const element = html("span", ` ${text}`);
  element.className = "note";
  return element;
}

/** The top of the report: what matters, the most important first, and then what could not be seen. */
export function showSummary(jump: Jump): void {
  const link = (timeS: number) => linkTo(timeS, jump);
  const episodeKinds = [...graveKinds(), ...patternKinds(), ...rateKinds()];
  const colours = new Map([...episodeKinds, ...earlyKinds()].map((kind) => [kind.name, kind.colour]));
  const { lowest_rate: lowest, highest_rate: highest } = report;
  byId("findings").replaceChildren(
    ...report.summary.map(({ kind, title, text, at_s, caution }) =>
      html("li", heading(title, colours.get(kind) ?? ""), `: ${text} `, link(at_s), ".", caution ? note(caution) : ""),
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
    ...report.marks
      .slice(0, LISTED_MARKS)
      .map((mark) => html("li", html("b", markWords(mark.felt)), " at ", link(mark.time_s), mark.note && `: ${mark.note}`)),
    ...(report.marks.length > LISTED_MARKS
      ? [html("li", `${counted(report.marks.length - LISTED_MARKS, "more mark")}, drawn on the strip`)]
      : []),
  );
  byId("caveats").textContent = report.caveats.join(" ");
  byId("summary").replaceChildren(
    tile("Length", duration(report.duration_s)),
    tile("Judged", duration(report.judged_s)),
    tile(
      `${report.has_ecg ? "Poor signal" : "Missing"}${report.corrections?.left_out_s ? " or left out" : ""}`,
      duration(report.poor_signal_s),
    ),
    tile("Beats", amount(report.beat_count, "")),
    tile("Mean rate", amount(report.mean_bpm, "bpm")),
    ...(report.has_ecg ? [tile("QRS width", amount(report.qrs_ms, "ms"))] : []),
  );
  byId("episodes").replaceChildren(...episodeKinds.map((kind) => listOf(kind, link)));
  byId("episode-list").hidden = episodeKinds.length === 0;
}

/** A day can hold thousands of episodes, so each kind's are listed only when it is opened. */
function listOf(kind: Kind, link: (timeS: number) => Node): HTMLElement {
  const list = html("ul");
  const count = counted(kind.spans.filter((span) => !span.continues).length, "episode");
  const details = html("details", html("summary", heading(kind.words, kind.colour), `: ${count}, ${duration(totalS(kind))} in all`), list);
  details.addEventListener("toggle", () =>
    list.replaceChildren(
      ...kind.spans.map((span) => html("li", link(span.start_s), ` ${extent(span)}${span.continues ? ", continued" : ""}`)),
    ),
  );
  return details;
}
