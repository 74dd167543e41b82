import type { Options } from "../engine/requests";
import { fileNameOf, toCsv } from "../live/csv";
import type { Store } from "../live/store";

/** What the live page wants a report on. */
export type ReviewOrder = { files: File[] } | { recording: string };

/** The files behind a report. */
export interface Subject {
  files: File[];
  /** Under which key the corrections of one of its records are kept. */
  keyOf(record: string): Promise<string>;
  options: Options;
}

const HASHED_BYTES = 1 << 20;

/** A file is known again by its size and both its ends, whatever it is called. The hash is FNV-1a, forwards and backwards. */
async function fingerprint(file: File): Promise<string> {
  const bytes = new Uint8Array(await new Blob([file.slice(0, HASHED_BYTES), file.slice(-HASHED_BYTES)]).arrayBuffer());
  let [forwards, backwards] = [0x811c9dc5, 0x811c9dc5];
  for (let i = 0; i < bytes.length; i++) {
    forwards = Math.imul(forwards ^ bytes[i]!, 0x01000193);
    backwards = Math.imul(backwards ^ bytes[bytes.length - 1 - i]!, 0x01000193);
  }
  return `file ${file.size} ${forwards >>> 0} ${backwards >>> 0}`;
}

/** A recording is analysed as the very file that Save CSV gives, so that `analyze` agrees with the page. */
export async function subjectOf(order: ReviewOrder, store: Store | null, onProgress: (share: number) => void): Promise<Subject> {
  if ("files" in order) {
    return {
      files: order.files,
      keyOf: (record) => fingerprint(order.files.find(({ name }) => name === record) ?? order.files[0]!),
      options: {},
    };
  }
  const recording = await store?.find(order.recording);
  if (!store || !recording) throw new Error("That recording has been deleted.");
  return {
    files: [new File([await toCsv(store, recording, onProgress)], fileNameOf(recording))],
    keyOf: async () => recording.id,
    options: recording.isHead ? { location: "head" } : {},
  };
}
