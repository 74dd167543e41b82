// Decodes the sensor's characteristics, as docs/ble.md lays them out.

const tripoint = (id: number) => `7e1a000${id}-5c3d-4b8e-9f27-3b6a1d40c592`;
const polar = (id: number) => `fb005c8${id}-02e7-f387-1cad-8acd2d8df0c8`;

/** Expands a SIG-assigned number to the form that Web Bluetooth uses. */
export const fullUuid = (uuid: string): string => (uuid.length === 4 ? `0000${uuid}-0000-1000-8000-00805f9b34fb` : uuid).toLowerCase();

export const SERVICES = { heartRate: fullUuid("180d"), battery: fullUuid("180f"), live: tripoint(1), polar: polar(0) };

export const CHARACTERISTICS = {
  heartRate: fullUuid("2a37"),
  location: fullUuid("2a38"),
  battery: fullUuid("2a19"),
  info: tripoint(2),
  ecg: tripoint(3),
  events: tripoint(4),
  status: tripoint(5),
  polarControl: polar(1),
  polarData: polar(2),
};

export const SUPPORTED_VERSION = 1;

export type Message =
  | { type: "heart-rate"; bpm: number; contact: boolean | null; rrMs: number[] }
  | { type: "battery"; percent: number }
  | { type: "location"; isChest: boolean }
  | { type: "polar-ecg"; lastSampleS: number; millivolts: number[] }
  | { type: "info"; version: number; mvPerCount: number }
  | { type: "ecg"; sequence: number; counts: number[] }
  | { type: "beat"; sample: number; kind: number; confidence: number }
  | { type: "episode"; sample: number; kind: number; isStart: boolean }
  | {
      type: "status";
      sample: number;
      hasContact: boolean;
      hasChipFault: boolean;
      quality: number;
      openEpisodes: number;
      samplesLost: number;
      restarts: number;
    };

/** Returns null for a value that is unknown or too short. Extra bytes are ignored, so that fields can be added. */
export function decode(uuid: string, value: DataView): Message | null {
  try {
    return decodeKnown(uuid, value);
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

const int24 = (value: DataView, at: number) => value.getUint16(at, true) + 65536 * value.getInt8(at + 2);

function decodeKnown(uuid: string, value: DataView): Message | null {
  switch (uuid) {
    case CHARACTERISTICS.heartRate:
      return decodeHeartRate(value);
    case CHARACTERISTICS.battery:
      return { type: "battery", percent: value.getUint8(0) };
    case CHARACTERISTICS.location:
      return { type: "location", isChest: value.getUint8(0) === 1 };
    case CHARACTERISTICS.polarData:
      return decodePolarFrame(value);
    case CHARACTERISTICS.info:
      return { type: "info", version: value.getUint8(0), mvPerCount: value.getUint32(3, true) / 1e9 };
    case CHARACTERISTICS.ecg:
      return {
        type: "ecg",
        sequence: value.getUint16(0, true),
        counts: [2, 5, 8, 11, 14, 17].map((at) => int24(value, at)),
      };
    case CHARACTERISTICS.events:
      return decodeEvent(value);
    case CHARACTERISTICS.status:
      return {
        type: "status",
        sample: value.getUint32(0, true),
        hasContact: (value.getUint8(4) & 1) === 0,
        hasChipFault: (value.getUint8(4) & 2) !== 0,
        quality: value.getUint8(5),
        openEpisodes: value.getUint8(6),
        samplesLost: value.getUint32(7, true),
        restarts: value.getUint16(11, true),
      };
    default:
      return null;
  }
}

/** Any strap's measurement, so every option of the specification is read. */
function decodeHeartRate(value: DataView): Message {
  const flags = value.getUint8(0);
  const isWide = (flags & 0x01) !== 0;
  const rrMs: number[] = [];
  for (let at = (isWide ? 3 : 2) + (flags & 0x08 ? 2 : 0); flags & 0x10 && at + 2 <= value.byteLength; at += 2) {
    rrMs.push((value.getUint16(at, true) * 1000) / 1024);
  }
  const bpm = isWide ? value.getUint16(1, true) : value.getUint8(1);
  return { type: "heart-rate", bpm, contact: flags & 0x04 ? (flags & 0x02) !== 0 : null, rrMs };
}

/** A measurement's type, the time of its last sample in ns, the frame's type, then microvolts. An H10's ECG has 0 for both types. */
function decodePolarFrame(value: DataView): Message | null {
  const count = (value.byteLength - 10) / 3;
  if ((value.getUint8(0) & 0x3f) !== 0 || value.getUint8(9) !== 0 || !Number.isInteger(count) || count === 0) return null;
  const millivolts = Array.from({ length: count }, (_, i) => int24(value, 10 + 3 * i) / 1000);
  return { type: "polar-ecg", lastSampleS: Number(value.getBigUint64(1, true) / 1000n) / 1e6, millivolts };
}

function decodeEvent(value: DataView): Message | null {
  const [type, sample, kind, detail] = [value.getUint8(0), value.getUint32(1, true), value.getUint8(5), value.getUint8(6)];
  if (type === 1 || type === 2) return { type: "beat", sample, kind, confidence: detail };
  return type === 3 ? { type: "episode", sample, kind, isStart: detail === 1 } : null;
}
