// The two places where the engine can run. Each takes messages in order, and ends its work when it is closed.

export interface Port {
  send(message: string | ArrayBuffer): void;
  close(): void;
}

type Listener = (reply: string) => void;

const failure = (reason: string) => JSON.stringify({ failure: reason });

function workerPort(listener: Listener): Port {
  const worker = new Worker("engine-worker.js", { type: "module" });
  worker.addEventListener("message", (event: MessageEvent<string>) => listener(event.data));
  worker.addEventListener("error", () => listener(failure("The analysis could not start, or ran out of memory.")));
  return {
    send: (message) => worker.postMessage(message, typeof message === "string" ? [] : [message]),
    close: () => worker.terminate(),
  };
}

function socketPort(listener: Listener): Port {
  const socket = new WebSocket(`ws://${location.host}/engine`);
  const opened = new Promise((resolve) => socket.addEventListener("open", resolve));
  socket.addEventListener("message", (event: MessageEvent<string>) => listener(event.data));
  socket.addEventListener("close", () => listener(failure("The analysis has stopped. Is `tripoint live` still running?")));
  return { send: (message) => void opened.then(() => socket.send(message)), close: () => socket.close() };
}

/** True where `tripoint live` serves the page. */
export const isServedByTool = (): boolean => "simulated" in document.body.dataset;

/** A browser starts no worker for a page that is opened as a file. */
export const canAnalyse = (): boolean => location.protocol !== "file:";

export const openPort = (listener: Listener): Port => (isServedByTool() ? socketPort(listener) : workerPort(listener));
