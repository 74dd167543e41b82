import { byId, html } from "../dom";
import { amount } from "../format";
import { report } from "./data";
import { earlyKinds, graveKinds, type Kind, longestFirst, patternKinds, markWords } from "./kinds";
import { drawStrip, type Paper } from "./strip";
import { extent } from "./summary";
import { momentAt } from "./times";

const MOST_OF_A_GRAVE_KIND = 2;
const MOST_MARKS = 100;

const longest = (kinds: Kind[], count: number) =>
  kinds.flatMap((kind) =>
    longestFirst(kind)
      .slice(0, count)
      .map((span): [string, number] => [`${kind.words}: ${extent(span)}`, span.start_s]),
  );

/** The longest of each kind, so that no kind crowds out another, then the extremes of rate and the wearer's marks. */
function moments(): [caption: string, timeS: number][] {
  const { lowest_rate: lowest, highest_rate: highest } = report;
  return [
    ...longest(graveKinds(), MOST_OF_A_GRAVE_KIND),
    ...report.marks
      .slice(0, MOST_MARKS)
      .map(({ time_s, note, felt }): [string, number] => [`${markWords(felt)}${note && `: ${note}`}`, time_s]),
    ...longest(patternKinds(), 1),
    ...earlyKinds().map((kind): [string, number] => [`${kind.words}, an example`, kind.spans[kind.spans.length >> 1]!.start_s]),
    ...(lowest ? [[`Lowest rate, ${amount(lowest.bpm, "bpm")}`, lowest.time_s] as [string, number]] : []),
    ...(highest ? [[`Highest rate, ${amount(highest.bpm, "bpm")}`, highest.time_s] as [string, number]] : []),
  ];
}

export async function showKeyStrips(id: string, paper: Paper): Promise<void> {
  const figures = moments().map(async ([caption, timeS]) => {
    // A wearer presses the button after the feeling.
    const leadS = paper.seconds * (caption.startsWith("Felt") ? 0.8 : 0.2);
    const startS = Math.max(0, Math.min(timeS - leadS, report.duration_s - paper.seconds));
    return html("figure", html("figcaption", `${momentAt(timeS)} · ${caption}`), await drawStrip(startS, paper));
  });
  byId(id).replaceChildren(...(await Promise.all(figures)));
}
