/** Labelled controls for the properties of a plain object. An empty one leaves its property out. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Problem } from "../generated/types.ts";

type KeysOf<T, Value> = { [K in keyof T]-?: NonNullable<T[K]> extends Value ? K : never }[keyof T] &
  string;

type Invalid = "true" | typeof nothing;

export type Option = [value: string, name: string];

export function typed({ target }: Event): string {
  return (target as HTMLInputElement).value.trim();
}

export class Fields<T extends object> {
  constructor(
    readonly values: T,
    readonly set: (changes: Partial<T>) => void,
    /** The control of its field is marked. */
    private readonly problem: Problem | undefined,
  ) {}

  invalid(field: string): Invalid {
    return this.problem?.field === field ? "true" : nothing;
  }

  /**
   * What is no number goes on as NaN, which the analysis refuses with the valid range. `field` is the
   * setting that the number is a part of.
   */
  number(key: KeysOf<T, number>, label: string, placeholder = "auto", field: string = key) {
    const read = (text: string) => Number(text.replace(",", ".").replace("−", "-"));
    return this.input(key, label, placeholder, read, field);
  }

  text(key: KeysOf<T, string>, label: string, placeholder = "auto"): TemplateResult {
    return this.input(key, label, placeholder, (text) => text, key);
  }

  choice(key: KeysOf<T, string>, label: string, options: Option[]): TemplateResult {
    const choose = (value: string) => this.put(key, value || undefined);
    return renderSelect(label, String(this.values[key] ?? ""), options, choose, this.invalid(key));
  }

  flag(key: KeysOf<T, boolean>, label: string): TemplateResult {
    return renderFlag(label, Boolean(this.values[key]), (checked) => this.put(key, checked));
  }

  private input(
    key: keyof T & string,
    label: string,
    placeholder: string,
    read: (text: string) => unknown,
    field: string,
  ): TemplateResult {
    const change = (event: Event) => this.put(key, typed(event) ? read(typed(event)) : undefined);
    return html`<label>${label}
      <input .value=${String(this.values[key] ?? "")} placeholder=${placeholder} spellcheck="false"
        aria-invalid=${this.invalid(field)} @change=${change}></label>`;
  }

  private put(key: keyof T, value: unknown): void {
    this.set({ [key]: value } as Partial<T>);
  }
}

export function renderFlag(label: string, checked: boolean, set: (checked: boolean) => void) {
  return html`<label class="flag"><input type="checkbox" .checked=${live(checked)}
    @change=${({ target }: Event) => set((target as HTMLInputElement).checked)}> ${label}</label>`;
}

export function renderSelect(
  label: string,
  chosen: string,
  options: Option[],
  choose: (value: string) => void,
  invalid: Invalid = nothing,
): TemplateResult {
  const option = ([value, name]: Option) =>
    html`<option value=${value} .selected=${value === chosen}>${name}</option>`;
  return html`<label>${label}
    <select aria-invalid=${invalid}
      @change=${({ target }: Event) => choose((target as HTMLSelectElement).value)}>
      ${options.map(option)}
    </select></label>`;
}
