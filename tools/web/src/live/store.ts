import { SAMPLES_PER_SECOND } from "../ecg";
import type { Anchor } from "./timeline";
import type { Interval } from "./variability";

export interface Recording {
  id: string;
  kind: "ecg" | "rr";
  /** The sensor's name. One recording never holds two. */
  source: string;
  /** When its first sample or interval began. */
  startedMs: number;
  /** How much it holds, gaps apart. */
  seconds: number;
  /** Seconds from the start. */
  marks: { timeS: number; note: string }[];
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

const RECORDINGS = "recordings";
const CHUNKS = "chunks";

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

async function upgrade(database: IDBDatabase, transaction: IDBTransaction): Promise<void> {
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

const chunksOf = (id: string) => IDBKeyRange.bound([id, -Infinity], [id, Infinity]);

/** The recordings in the browser's own storage: IndexedDB `tripoint`, version 2. */
export class Store {
  /** Tells the other tabs of each change. */
  readonly changes = new BroadcastChannel("tripoint");

  private constructor(private readonly database: IDBDatabase) {
    database.addEventListener("versionchange", () => database.close());
  }

  static async open(onBlocked: () => void): Promise<Store> {
    const request = indexedDB.open("tripoint", 2);
    request.addEventListener("blocked", onBlocked);
    request.addEventListener("upgradeneeded", () => void upgrade(request.result, request.transaction!));
    return new Store(await result(request));
  }

  /** The newest first. */
  async list(): Promise<Recording[]> {
    const all = (await result(this.database.transaction(RECORDINGS).objectStore(RECORDINGS).getAll())) as Recording[];
    return all.toSorted((a, b) => b.startedMs - a.startedMs);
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

  forEachChunk(id: string, visit: (chunk: Chunk) => void): Promise<void> {
    const name = id === FIRST_VERSION ? FIRST_VERSION : CHUNKS;
    return walk(
      this.database
        .transaction(name)
        .objectStore(name)
        .openCursor(id === FIRST_VERSION ? null : chunksOf(id)),
      visit,
    );
  }

  async delete(id: string): Promise<void> {
    const name = id === FIRST_VERSION ? FIRST_VERSION : CHUNKS;
    const transaction = this.database.transaction([RECORDINGS, name], "readwrite");
    transaction.objectStore(RECORDINGS).delete(id);
    transaction.objectStore(name).delete(id === FIRST_VERSION ? IDBKeyRange.lowerBound(-Infinity) : chunksOf(id));
    await completion(transaction);
    this.announce();
  }

  private announce(): void {
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a channel has no origin to name
    this.changes.postMessage(null);
  }
}
