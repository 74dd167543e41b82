// Starts and stops a Polar H10's ECG. The facts are those of Polar's public SDK (polarofficial/polar-ble-sdk) and its documentation.

import { CHARACTERISTICS } from "./protocol";

export const POLAR_RATE_HZ = 130;

const ECG = 0;
const RESOLUTION_BITS = 14;
const COMMAND = { start: 2, stop: 3 };
const SETTING = { rate: 0, resolution: 1 };

/** What the control point sends: an answer to a command, or word that a measurement has ended. */
const ANSWER = 0xf0;
const STOPPED = 1;

/** A command succeeded, or the strap was in that state already. */
const SUCCESSES = new Set([0, 6]);
const REFUSALS = new Map([
  [10, "this link's packets are too small for it"],
  [12, "the strap is busy, perhaps with another app"],
]);
const ANSWER_MS = 5000;

/** A strap that is not stopped goes on measuring until its battery is flat, but the user is not kept waiting for that. */
const STOP_MS = 1000;

export class PolarControl {
  private control: BluetoothRemoteGATTCharacteristic | null = null;
  private onAnswer: (command: number, status: number) => void = () => {};

  constructor(
    private readonly service: BluetoothRemoteGATTService,
    private readonly onStopped: () => void,
  ) {}

  /** Polar's optical sensors have this service too, but no ECG. */
  async start(listenToData: () => Promise<void>): Promise<void> {
    const control = await this.service.getCharacteristic(CHARACTERISTICS.polarControl);
    const features = await control.readValue();
    if (features.byteLength < 2 || (features.getUint8(1) & (1 << ECG)) === 0) return;
    control.addEventListener("characteristicvaluechanged", () => control.value && this.receive(control.value));
    await control.startNotifications();
    await listenToData();
    this.control = control;

    // Each setting is its type, a count of 1, and 16 bits.
    await this.command([COMMAND.start, ECG, SETTING.rate, 1, POLAR_RATE_HZ, 0, SETTING.resolution, 1, RESOLUTION_BITS, 0], ANSWER_MS);
  }

  async stop(): Promise<void> {
    if (this.control) await this.command([COMMAND.stop, ECG], STOP_MS).catch(() => {});
  }

  private receive(value: DataView): void {
    const [kind, ...rest] = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    if (kind === ANSWER && rest.length >= 3) this.onAnswer(rest[0]!, rest[2]!);
    if (kind === STOPPED && rest.includes(ECG)) this.onStopped();
  }

  private command(bytes: number[], patienceMs: number): Promise<void> {
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("the strap does not answer")), patienceMs);
      this.onAnswer = (command, status) => {
        if (command !== bytes[0]) return;
        if (SUCCESSES.has(status)) resolve();
        else reject(new Error(REFUSALS.get(status) ?? `the strap refuses, with error ${status}`));
      };
      this.control!.writeValueWithResponse(Uint8Array.from(bytes)).catch(reject);
    });
  }
}
