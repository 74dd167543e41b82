import { byId, html, onClick } from "../dom";
import { canAnalyse } from "../engine/ports";
import type { ReviewOrder } from "../review/subject";

/** Shows a report over the page, which goes on recording underneath. Each report has a frame of its own, and closing that cancels it. */
export class ReportFrame {
  private frame: HTMLIFrameElement | null = null;
  private loaded: Promise<unknown> = Promise.resolve();

  constructor(private readonly notify: (message: string) => void) {
    const picker = byId<HTMLInputElement>("file");
    onClick("open", () => picker.click());
    picker.addEventListener("change", () => {
      this.openFiles([...(picker.files ?? [])]);
      picker.value = "";
    });
    this.takeDrops(window);

    // A phone's back button closes the report, and not the page.
    addEventListener("popstate", () => this.frame?.hidden === false && this.close());
    addEventListener("message", ({ source, data }) => source === this.frame?.contentWindow && data === "close" && history.back());
    if (canAnalyse()) this.prepare();
  }

  open(order: ReviewOrder): void {
    if (!this.frame) {
      return this.notify(
        "Opened as a file, this page cannot make reports. Use `tripoint live` or a published site, or save the CSV for `tripoint analyze`.",
      );
    }
    if (this.frame.hidden) history.pushState(null, "");
    else this.prepare();
    const { frame } = this;
    frame.hidden = false;
    byId("live").inert = true;
    void this.loaded.then(() => {
      frame.contentWindow?.postMessage(order, location.origin);
      frame.focus();
    });
  }

  private openFiles(files: File[]): void {
    if (files.length > 0) this.open({ files });
  }

  /** Left alone, a browser would open a dropped file in the page's place. */
  private takeDrops(target: Window): void {
    target.addEventListener("dragover", (event) => event.preventDefault());
    target.addEventListener("drop", (event) => {
      const files = [...(event.dataTransfer?.files ?? [])];
      if (files.length > 0) event.preventDefault();
      this.openFiles(files);
    });
  }

  private close(): void {
    byId("live").inert = false;
    this.prepare();
  }

  private prepare(): void {
    const frame = Object.assign(html("iframe"), { id: "review", title: "Report", src: "review.html", hidden: true });
    this.loaded = new Promise((resolve) => frame.addEventListener("load", resolve)).then(
      () => frame.contentWindow && this.takeDrops(frame.contentWindow),
    );
    this.frame?.remove();
    this.frame = document.body.appendChild(frame);
  }
}
