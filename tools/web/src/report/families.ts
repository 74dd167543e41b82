import { byId, html } from "../dom";
import { amount, counted } from "../format";
import { Chart } from "./chart";
import { type Family, type Point, report } from "./data";
import { type Jump, linkTo } from "./summary";

const WORDS = { normal: "Usual", atrial: "Early, atrial", ventricular: "Ventricular" };

const widthMs = ({ qrs_onset_ms: onset, qrs_offset_ms: offset }: Family) => (onset === null || offset === null ? null : offset - onset);

/** The QRS is shaded, so that a reader can check its width. */
function draw(family: Family, width: number, height: number, scaleOf: Family[]): Element {
  const points = family.mean_mv.map((mv, i): Point => [family.first_ms + i * family.step_ms, mv]);
  const values = scaleOf.flatMap((other) => other.mean_mv);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.05 * (high - low) + 0.001;
  const across = { from: family.first_ms, to: points.at(-1)![0], title: "ms from the R peak" };
  const chart = new Chart(width, height, across, {
    from: low - margin,
    to: high + margin,
    title: report.is_true_scale ? "mV" : "mV, nominal",
  });
  if (widthMs(family) !== null) chart.shade([[family.qrs_onset_ms!, family.qrs_offset_ms!]], "band");
  chart.line(points);
  return chart.element;
}

/** The mean of the usual beats, and then every family on one scale. */
export function showFamilies(jump: Jump): void {
  const families = report.beat_families;
  const usual = families.find((family) => family.kind === "normal");
  byId("shapes").hidden = families.length === 0;
  byId("mean-beat").hidden = !usual;
  if (usual) {
    const caption = `Mean of ${counted(usual.beats, "usual beat")}; QRS ${amount(widthMs(usual), "ms")}, from this one lead`;
    byId("mean-beat").replaceChildren(html("figcaption", caption), draw(usual, 330, 250, [usual]));
  }
  byId("families").replaceChildren(
    ...families.map((family) =>
      html(
        "figure",
        html("figcaption", `${WORDS[family.kind]}: ${counted(family.beats, "beat")}, as at `, linkTo(family.example_s, jump)),
        draw(family, 240, 150, families),
      ),
    ),
  );
}
