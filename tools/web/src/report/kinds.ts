import { type Episode, report } from "./data";

/** Everything of one kind that was found: episodes, early beats or the wearer's marks. */
export interface Kind {
  name: string;
  words: string;
  colour: string;
  spans: Episode[];
}

const instants = (timesS: number[]) =>
  timesS.map((timeS) => ({ kind: "", start_s: timeS, end_s: timeS, early_beats: null, rate_bpm: null, continues: false }));

const episodes = (name: string, colour: string): Kind => ({
  name,
  words: report.kind_titles[name]!,
  colour,
  spans: report.episodes.filter((episode) => episode.kind === name),
});

const early = (name: string, words: string, colour: string): Kind => ({
  name,
  words,
  colour,
  spans: instants(report.early_beats.filter((beat) => beat.kind === name).map((beat) => beat.time_s)),
});

const isFound = (kind: Kind) => kind.spans.length > 0;

/** Each list is in order of importance. */
export const graveKinds = (): Kind[] =>
  [
    episodes("ventricular-flutter", "#dc2626"),
    episodes("ventricular-tachycardia", "#9f1239"),
    episodes("atrial-fibrillation", "#ea580c"),
    episodes("ventricular-run", "#db2777"),
    episodes("pause", "#7c3aed"),
    episodes("pause-or-gap", "#a78bfa"),
    episodes("atrial-run", "#0d9488"),
  ].filter(isFound);

export const earlyKinds = (): Kind[] =>
  [
    early("ventricular", "Early beats that look ventricular", "#e11d48"),
    early("atrial", "Early beats that look atrial", "#0891b2"),
    early("unknown", "Early beats", "#0891b2"),
  ].filter(isFound);

export const patternKinds = (): Kind[] =>
  [
    episodes("idioventricular-rhythm", "#be185d"),
    episodes("ectopic-atrial-rhythm", "#0f766e"),
    episodes("ventricular-couplet", "#c026d3"),
    episodes("ventricular-bigeminy", "#b45309"),
    episodes("ventricular-trigeminy", "#ca8a04"),
    episodes("irregular-rhythm", "#65a30d"),
  ].filter(isFound);

export const rateKinds = (): Kind[] => [episodes("bradycardia", "#6d8fc7"), episodes("tachycardia", "#b8967a")].filter(isFound);

/** A file's annotation is no symptom. */
export const markWords = (felt: boolean): string => (felt ? "Felt something" : "Mark");

export const markKinds = (): Kind[] =>
  [
    {
      name: "mark",
      words: markWords(report.marks.every((mark) => mark.felt)),
      colour: "#16a34a",
      spans: instants(report.marks.map((mark) => mark.time_s)),
    },
  ].filter(isFound);

export const lengthS = (span: Episode): number => span.end_s - span.start_s;

export const totalS = (kind: Kind): number => kind.spans.reduce((sum, span) => sum + lengthS(span), 0);

export const longestFirst = (kind: Kind): Episode[] =>
  kind.spans.toSorted((a, b) => (b.early_beats ?? 0) - (a.early_beats ?? 0) || lengthS(b) - lengthS(a));
