import type { LinkListener } from "./link";
import { fullUuid } from "./protocol";

const SENSOR = { id: "simulator", name: "the simulated sensor" };

/** Takes the simulated firmware's own notification bytes from `tripoint live`. An EventSource reconnects by itself. */
export function connectToSimulator(listener: LinkListener): void {
  const events = new EventSource("notifications");
  listener.onState("connecting", SENSOR);
  events.onerror = () => {
    listener.onState("reconnecting", SENSOR);
    listener.onTrouble("There is no answer from `tripoint live`.");
  };
  events.onopen = () => listener.onTrouble("");
  events.onmessage = (event: MessageEvent<string>) => {
    const message = JSON.parse(event.data) as { connected: boolean } | { uuid: string; hex: string };
    if ("connected" in message) {
      listener.onState(message.connected ? "connected" : "reconnecting", SENSOR);
    } else {
      const bytes = Uint8Array.from(message.hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      listener.onValue(fullUuid(message.uuid), new DataView(bytes.buffer));
    }
  };
}

export async function injectFault(kind: string, seconds: number): Promise<void> {
  await fetch(`fault?${new URLSearchParams({ kind, seconds: String(seconds) })}`, { method: "POST" });
}
