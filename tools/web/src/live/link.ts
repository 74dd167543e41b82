export type LinkState = "connecting" | "connected" | "reconnecting" | "idle";

/** Two sensors may share a name, and one may change its own, so only the id tells them apart. */
export interface Sensor {
  id: string;
  name: string;
}

/** What the page needs of a sensor, real or simulated. */
export interface LinkListener {
  onState(state: LinkState, sensor: Sensor): void;
  onValue(uuid: string, value: DataView): void;
  /** Why something does not work. An empty text takes the last one back. */
  onTrouble(reason: string): void;
}
