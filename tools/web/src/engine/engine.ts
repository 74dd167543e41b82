import { openPort } from "./ports";
import type { Progress, Reply, Requests } from "./requests";

const PART_BYTES = 4 << 20;

/** The engine would not do as asked, and says why. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly channels: string[],
  ) {
    super(message);
  }
}

/** The project's own C# analysis. Requests are answered in the order in which they were made. */
export class Engine {
  onProgress: (progress: Progress) => void = () => {};

  private readonly waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];
  private readonly port = openPort((text) => this.receive(JSON.parse(text) as Reply));
  private failure: Error | null = null;

  ask<Name extends keyof Requests>(name: Name, request: Requests[Name][0]): Promise<Requests[Name][1]> {
    return this.send(JSON.stringify({ do: name, ...request })) as Promise<Requests[Name][1]>;
  }

  async give(file: File): Promise<void> {
    await this.ask("begin-file", { name: file.name, size: file.size });
    for (let at = 0; at < file.size; at += PART_BYTES) {
      this.onProgress({ doing: `Reading ${file.name}`, share: at / file.size });
      await this.send(await file.slice(at, at + PART_BYTES).arrayBuffer());
    }
  }

  close(): void {
    this.fail(new Error("The analysis was stopped."));
  }

  private send(message: string | ArrayBuffer): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.waiting.push({ resolve, reject });
      this.port.send(message);
    });
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) this.onProgress(reply.progress);
    else if ("result" in reply) this.waiting.shift()?.resolve(reply.result);
    else if ("error" in reply) this.waiting.shift()?.reject(new Refusal(reply.error.message, reply.error.channels));
    else this.fail(new Error(reply.failure));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.port.close();
    for (const request of this.waiting.splice(0)) request.reject(this.failure);
  }
}
