/** Keeps the screen on while it is wanted. The browser lets go whenever the page is hidden, so it is asked again on return. */
export class WakeLock {
  private isWanted = false;
  private sentinel: Promise<WakeLockSentinel | null> | undefined;

  constructor() {
    document.addEventListener("visibilitychange", () => this.want(this.isWanted));
  }

  want(isWanted: boolean): void {
    this.isWanted = isWanted;
    void this.sentinel?.then((held) => held?.release());
    this.sentinel = isWanted && !document.hidden ? navigator.wakeLock?.request("screen").catch(() => null) : undefined;
  }
}
