// Stands in for navigator.bluetooth. Like a browser, it hides services that were not asked for,
// and forgets subscriptions when the link drops.
(() => {
  const full = (uuid) => (uuid.length === 4 ? `0000${uuid}-0000-1000-8000-00805f9b34fb` : uuid).toLowerCase();
  const view = (base64) => new DataView(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer);
  const subscribed = new Map();
  let services = [];
  let allowed = [];
  let refusals = 0;
  let device;

  const send = (uuid, value) =>
    Object.assign(subscribed.get(full(uuid)), { value }).dispatchEvent(new Event("characteristicvaluechanged"));

  const characteristic = ({ Uuid, IsReadable, Notifies, Value }) =>
    Object.assign(new EventTarget(), {
      uuid: full(Uuid),
      properties: { read: IsReadable, notify: Notifies },
      async readValue() {
        if (Uuid === sensor.failing) throw new DOMException("GATT operation failed", "NotSupportedError");
        return view(Value);
      },
      async startNotifications() {
        subscribed.set(this.uuid, this);
      },
      // Only a Polar's control point is written. It answers with the command, the measurement and a status.
      async writeValueWithResponse(bytes) {
        sensor.written.push(Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(""));
        setTimeout(() => send(Uuid, new DataView(Uint8Array.of(0xf0, bytes[0], bytes[1], sensor.status, 0).buffer)));
      },
    });

  const gatt = {
    connected: false,
    async connect() {
      if (refusals-- > 0) throw new DOMException("Out of range", "NetworkError");
      return Object.assign(this, { connected: true });
    },
    disconnect() {
      this.connected = false;
      subscribed.clear();
      device.dispatchEvent(new Event("gattserverdisconnected"));
    },
    getPrimaryServices: async () =>
      services
        .filter(({ Uuid }) => allowed.includes(full(Uuid)))
        .map(({ Uuid, Characteristics }) => ({
          uuid: full(Uuid),
          getCharacteristic: async (uuid) => characteristic(Characteristics.find((known) => full(known.Uuid) === uuid)),
        })),
  };

  const requestDevice = async ({ filters, optionalServices }) => {
    allowed = [...filters[0].services, ...optionalServices];
    return (device = Object.assign(new EventTarget(), { id: sensor.id, name: sensor.name, gatt }));
  };
  Object.defineProperty(navigator, "bluetooth", { value: { requestDevice } });

  window.sensor = {
    id: "1",
    name: "<b>strap</b>",
    failing: null,
    status: 0,
    written: [],
    offer: (offered) => (services = offered),
    drop(attemptsToRefuse) {
      refusals = attemptsToRefuse;
      gatt.disconnect();
    },
    notify: ({ Uuid, Value }) => send(Uuid, view(Value)),
    // Sets the page's clock to each notification's time, so that a minute takes no minute.
    at: (timeS) => (Date.now = () => 1.8e12 + Math.round(1000 * timeS)),
    play(notification) {
      sensor.at(notification.TimeS);
      sensor.notify(notification);
    },
  };
})();
