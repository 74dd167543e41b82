// A recording has one writer at a time, and cannot be deleted while it has one. The browser frees a closed tab's locks.

const nameOf = (id: string) => `tripoint-${id}`;

/** Resolves with the way to let go, or with null if another tab still holds the recording after `waitMs`. */
export function hold(id: string, waitMs: number): Promise<(() => void) | null> {
  return new Promise((resolve) => {
    navigator.locks
      .request(nameOf(id), { signal: AbortSignal.timeout(waitMs) }, () => new Promise<void>((release) => resolve(release)))
      .catch(() => resolve(null));
  });
}

export async function heldRecordings(): Promise<(id: string) => boolean> {
  const { held = [] } = await navigator.locks.query();
  return (id) => held.some((lock) => lock.name === nameOf(id));
}
