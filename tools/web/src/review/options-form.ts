import { byId, html } from "../dom";
import type { Options } from "../engine/requests";

type Field = HTMLInputElement | HTMLSelectElement;

/** A flag in one of the engine's messages, and the placeholder of its value. */
const FLAG = /--([a-z]+)( HZ)?/g;

/** Asks what the command line would take as flags. The fields that a message names come first. */
export class OptionsForm {
  private readonly form = byId<HTMLFormElement>("options");
  private readonly labels = [...this.form.querySelectorAll("label")];

  constructor(onSubmit: () => void) {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit();
    });
  }

  get values(): Options {
    return Object.fromEntries([...new FormData(this.form)].filter(([, value]) => value !== "")) as Options;
  }

  set values(options: Options) {
    for (const [name, value] of Object.entries(options)) {
      const field = this.field(name);
      if (field) field.value = value;
    }
  }

  offerRecords(names: string[]): void {
    this.field("record")!.replaceChildren(...names.map((name) => new Option(name, name)));
    this.labelOf("record")!.hidden = names.length < 2;
  }

  /** Each channel begins with its number. Until they are known, one can be typed. */
  offerChannels(channels: string[]): void {
    const old = this.field("channel")!;
    if (channels.length === 0) return;
    const choice = html("select", new Option("as it seems", ""), ...channels.map((channel) => new Option(channel, channel.split(" ")[0])));
    if (old.value && ![...choice.options].some(({ value }) => value === old.value)) choice.add(new Option(old.value));
    Object.assign(choice, { name: "channel", value: old.value });
    old.replaceWith(choice);
  }

  /** The same message with each flag replaced by the name of its field. */
  reword(message: string): string {
    return message.replace(FLAG, (flag, name: string) => {
      const words = this.labelOf(name)?.firstChild?.textContent?.trim();
      return words ? `“${words}”` : flag;
    });
  }

  ask(message: string): void {
    const asked = new Set([...message.matchAll(FLAG)].flatMap(([, name]) => this.labelOf(name!) ?? []));
    byId("asked").replaceChildren(...asked);
    byId("unasked").replaceChildren(...this.labels.filter((label) => !asked.has(label)));
    byId<HTMLDetailsElement>("more-options").open = message === "";
    this.form.hidden = false;
    byId("asked").querySelector<Field>("input, select")?.focus();
  }

  hide(): void {
    this.form.hidden = true;
  }

  toggle(): void {
    if (this.form.hidden) this.ask("");
    else this.hide();
  }

  private field(name: string): Field | null {
    return this.form.elements.namedItem(name) as Field | null;
  }

  private labelOf(name: string): HTMLLabelElement | null {
    return this.field(name)?.closest("label") ?? null;
  }
}
