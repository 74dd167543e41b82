import type { LinkListener } from "./link";
import { PolarControl } from "./polar";
import { CHARACTERISTICS, SERVICES } from "./protocol";

const RETRY_MS = 1000;
const REMEMBERED = "tripoint-device";
const REMEMBERED_NAME = "tripoint-device-name";

/** Once connected, a sensor on NimBLE may give the stack's name for its own. */
const STACK_NAMES = new Set(["nimble", "nanoBLE"]);

/** Only the rate is needed. These are in order, as the scale comes before the samples, and each has a word for when it fails. */
const OPTIONAL: [service: string, characteristics: string[], words: string | null][] = [
  [SERVICES.heartRate, [CHARACTERISTICS.location], null],
  [SERVICES.live, [CHARACTERISTICS.info, CHARACTERISTICS.status, CHARACTERISTICS.events, CHARACTERISTICS.ecg], "ECG"],
  [SERVICES.battery, [CHARACTERISTICS.battery], "battery level"],
];

const reasonOf = (error: unknown) => (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");

function nameOf({ id, name }: BluetoothDevice): string {
  if (name && !STACK_NAMES.has(name)) return name;
  return (id === sessionStorage.getItem(REMEMBERED) && sessionStorage.getItem(REMEMBERED_NAME)) || "the sensor";
}

/** Keeps a Web Bluetooth connection up until it is told to let go. */
export class BluetoothLink {
  private device: BluetoothDevice | null = null;
  private polar: PolarControl | null = null;

  /** Counts calls of `hold`, so that an earlier one stops when the same device is chosen again. */
  private holds = 0;

  constructor(private readonly listener: LinkListener) {}

  /** Opens the browser's chooser, so it must be called from a click. */
  async choose(): Promise<void> {
    const device = await navigator.bluetooth.requestDevice({
      filters: [{ services: [SERVICES.heartRate] }],
      optionalServices: [SERVICES.battery, SERVICES.live, SERVICES.polar],
    });
    void this.hold(device);
  }

  /** After a reload, takes up the same device again, where the browser remembers permissions. */
  async resume(): Promise<void> {
    const devices = "getDevices" in navigator.bluetooth ? await navigator.bluetooth.getDevices() : [];
    const device = devices.find((known) => known.id === sessionStorage.getItem(REMEMBERED));
    if (device) void this.hold(device);
  }

  async disconnect(): Promise<void> {
    const [device, polar] = [this.device, this.polar];
    [this.device, this.polar] = [null, null];
    sessionStorage.removeItem(REMEMBERED);
    this.listener.onState("idle", { id: "", name: "" });
    this.listener.onTrouble("");
    await polar?.stop();
    if (this.device !== device) device?.gatt?.disconnect();
  }

  private async hold(device: BluetoothDevice): Promise<void> {
    const sensor = { id: device.id, name: nameOf(device) };
    sessionStorage.setItem(REMEMBERED, sensor.id);
    sessionStorage.setItem(REMEMBERED_NAME, sensor.name);
    const hold = ++this.holds;
    const isWanted = () => this.device === device && this.holds === hold;
    this.device = device;
    this.listener.onState("connecting", sensor);
    while (isWanted()) {
      const dropped = new Promise((resolve) => device.addEventListener("gattserverdisconnected", resolve, { once: true }));
      let reason = "The link was lost. The sensor may be out of range, or asleep.";
      try {
        const troubles = await this.subscribe(await device.gatt!.connect());
        if (!isWanted()) break;
        this.listener.onState("connected", sensor);
        this.listener.onTrouble(troubles.join(" "));
        await dropped;
      } catch (error) {
        // Out of range, asleep, or dropped halfway. Each is cured by starting again.
        reason = `The last try failed: ${reasonOf(error)}.`;
        device.gatt?.disconnect();
      }
      if (!isWanted()) break;
      this.listener.onState("reconnecting", sensor);
      this.listener.onTrouble(reason);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    if (this.device !== device) device.gatt?.disconnect();
  }

  /** Returns why the parts that failed did. */
  private async subscribe(server: BluetoothRemoteGATTServer): Promise<string[]> {
    const services = new Map((await server.getPrimaryServices()).map((service) => [service.uuid, service]));
    const heartRate = services.get(SERVICES.heartRate);
    if (!heartRate) throw new Error("it offers no heart rate");
    await this.listen(heartRate, [CHARACTERISTICS.heartRate]);

    const troubles: string[] = [];
    const without = (words: string | null) => (error: unknown) => {
      if (server.connected === false) throw error;
      if (words) troubles.push(`Its ${words} cannot be read: ${reasonOf(error)}.`);
    };
    for (const [uuid, characteristics, words] of OPTIONAL) {
      if (services.has(uuid)) await this.listen(services.get(uuid)!, characteristics).catch(without(words));
    }
    const measurement = services.get(SERVICES.polar);
    this.polar = measurement
      ? new PolarControl(measurement, () => this.listener.onTrouble("The strap has stopped sending its ECG."))
      : null;
    await this.polar?.start(() => this.listen(measurement!, [CHARACTERISTICS.polarData])).catch(without("ECG"));
    return troubles;
  }

  private async listen(service: BluetoothRemoteGATTService, uuids: string[]): Promise<void> {
    for (const uuid of uuids) {
      const characteristic = await service.getCharacteristic(uuid);
      if (characteristic.properties.read && uuid !== CHARACTERISTICS.heartRate)
        this.listener.onValue(uuid, await characteristic.readValue());
      if (characteristic.properties.notify) {
        characteristic.addEventListener("characteristicvaluechanged", this.onNotified);
        await characteristic.startNotifications();
      }
    }
  }

  /** One function for all, so that adding it again after a reconnection changes nothing. */
  private readonly onNotified = (event: Event): void => {
    const { uuid, value } = event.target as BluetoothRemoteGATTCharacteristic;
    if (value && this.device) this.listener.onValue(uuid, value);
  };
}
