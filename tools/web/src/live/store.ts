import { SAMPLES_PER_SECOND } from "../ecg";
import type { Corrections, Options } from "../engine/requests";
import type { Anchor } from "./timeline";
import type { Interval } from "./variability";

export interface Mark {
  /** Seconds from the start. */
  timeS: number;
  note: string;
}

export interface Recording {
  id: string;
  kind: "ecg" | "rr";
  /** The sensor's name, and since version 3 the browser's id for it. One recording never holds two. */
  source: string;
  sourceId?: string;
  isHead?: boolean;
  /** When its first sample or interval began. */
  startedMs: number;
  /** How much it holds, gaps apart. */
  seconds: number;
  marks: Mark[];
  /** For an ECG: the rate at which positions count, which is Tripoint's unless given, and what the sensor's own clock makes of it. */
  rateHz?: number;
  measuredRateHz?: number;
  /** For an ECG: the first sample's position, and where the timeline carries on after a reload. */
  firstPosition?: number;
  anchor?: Anchor;
  /** For a timed reading at rest. The results come when it has run its time. */
  rest?: { seconds: number; bpm?: number | null; rmssdMs?: number | null };
}

/** About a second of a recording. */
export interface Chunk {
  position: number;
  millivolts?: number[];
  intervals?: Interval[];
}

/** What a reader has said about a recording or a file. The key is the recording's id, or the file's fingerprint. */
export interface ReviewNotes {
  key: string;
  options?: Options;
  corrections?: Corrections;
}

const VERSION = 3;
const RECORDINGS = "recordings";
const CHUNKS = "chunks";
const NOTES = "notes";
const CHUNKS_AT_ONCE = 200;

/** Version 1 kept one recording, in a store of this name. It stays there, so the upgrade needs no room and can lose nothing. */
const FIRST_VERSION = "runs";

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}

function completion(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.addEventListener("complete", () => resolve());
    transaction.addEventListener("abort", () => reject(transaction.error));
  });
}

function walk<T>(request: IDBRequest<IDBCursorWithValue | null>, visit: (value: T) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    request.addEventListener("error", () => reject(request.error));
    request.addEventListener("success", () => {
      if (!request.result) return resolve();
      visit(request.result.value as T);
      request.result.continue();
    });
  });
}

/** Each version only adds stores. */
async function upgrade(database: IDBDatabase, transaction: IDBTransaction): Promise<void> {
  database.createObjectStore(NOTES, { keyPath: "key" });
  if (database.objectStoreNames.contains(RECORDINGS)) return;
  const recordings = database.createObjectStore(RECORDINGS, { keyPath: "id" });
  database.createObjectStore(CHUNKS, { keyPath: ["recording", "position"] });
  if (!database.objectStoreNames.contains(FIRST_VERSION)) return;
  const old: Recording = { id: FIRST_VERSION, kind: "ecg", source: "an earlier version of this page", startedMs: 0, seconds: 0, marks: [] };
  await walk<Chunk & { anchor: Anchor }>(transaction.objectStore(FIRST_VERSION).openCursor(), ({ position, millivolts = [], anchor }) => {
    old.startedMs ||= anchor.wallMs - (1000 * (anchor.position - position)) / SAMPLES_PER_SECOND;
    old.seconds += millivolts.length / SAMPLES_PER_SECOND;
  });
  if (old.seconds > 0) recordings.add(old);
}

const storeOf = (id: string) => (id === FIRST_VERSION ? FIRST_VERSION : CHUNKS);

const chunksOf = (id: string, after = -Infinity) =>
  id === FIRST_VERSION ? IDBKeyRange.lowerBound(after, true) : IDBKeyRange.bound([id, after], [id, Infinity], true);

/** The recordings in the browser's own storage: IndexedDB `tripoint`. */
export class Store {
  /** Tells the other tabs of each change. */
  readonly changes = new BroadcastChannel("tripoint");

  private constructor(private readonly database: IDBDatabase) {
    database.addEventListener("versionchange", () => database.close());
  }

  static async open(onBlocked: () => void): Promise<Store> {
    const request = indexedDB.open("tripoint", VERSION);
    request.addEventListener("blocked", onBlocked);
    request.addEventListener("upgradeneeded", () => void upgrade(request.result, request.transaction!));
    return new Store(await result(request));
  }

  /** The newest first. */
  async list(): Promise<Recording[]> {
    const all = (await result(this.database.transaction(RECORDINGS).objectStore(RECORDINGS).getAll())) as Recording[];
    return all.toSorted((a, b) => b.startedMs - a.startedMs);
  }

  find(id: string): Promise<Recording | undefined> {
    return result(this.database.transaction(RECORDINGS).objectStore(RECORDINGS).get(id));
  }

  /** Both or neither are stored. */
  async write(recording: Recording, chunk: Chunk | null): Promise<void> {
    const transaction = this.database.transaction([RECORDINGS, CHUNKS], "readwrite");
    transaction.objectStore(RECORDINGS).put(recording);
    if (chunk) transaction.objectStore(CHUNKS).add({ ...chunk, recording: recording.id });
    transaction.commit();
    await completion(transaction);
    this.announce();
  }

  /** In order, and some at a time, so that a long recording neither fills the memory nor holds up the one being written. */
  async *chunks(id: string): AsyncGenerator<Chunk[]> {
    const after = (position?: number) =>
      result<Chunk[]>(this.database.transaction(storeOf(id)).objectStore(storeOf(id)).getAll(chunksOf(id, position), CHUNKS_AT_ONCE));
    // oxlint-disable-next-line no-await-in-loop -- each batch begins where the last ended
    for (let batch = await after(); batch.length > 0; batch = await after(batch.at(-1)!.position)) yield batch;
  }

  notesOf(key: string): Promise<ReviewNotes | undefined> {
    return result(this.database.transaction(NOTES).objectStore(NOTES).get(key));
  }

  async updateNotes(key: string, update: (notes: ReviewNotes) => ReviewNotes): Promise<ReviewNotes> {
    const transaction = this.database.transaction(NOTES, "readwrite");
    const notes = update((await result<ReviewNotes | undefined>(transaction.objectStore(NOTES).get(key))) ?? { key });
    transaction.objectStore(NOTES).put(notes);
    await completion(transaction);
    return notes;
  }

  async delete(id: string): Promise<void> {
    const transaction = this.database.transaction([RECORDINGS, NOTES, storeOf(id)], "readwrite");
    transaction.objectStore(RECORDINGS).delete(id);
    transaction.objectStore(NOTES).delete(id);
    transaction.objectStore(storeOf(id)).delete(chunksOf(id));
    await completion(transaction);
    this.announce();
  }

  private announce(): void {
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no origin to name
    this.changes.postMessage(null);
  }
}
