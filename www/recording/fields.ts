/** Labelled controls for the properties of a plain object. An empty one leaves its property out. */

import { html, nothing, type TemplateResult } from "lit";
import type { Problem } from "../generated/types.ts";

type KeysOf<T, Value> = { [K in keyof T]-?: NonNullable<T[K]> extends Value ? K : never }[keyof T] &
  string;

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

  invalid(key: string): "true" | typeof nothing {
    return this.problem?.field === key ? "true" : nothing;
  }

  /** What is no number goes on as NaN, which the analysis refuses with the valid range. */
  number(key: KeysOf<T, number>, label: string, placeholder = "auto"): TemplateResult {
    return this.input(key, label, placeholder, (text) => Number(text.replace(",", ".")));
  }

  text(key: KeysOf<T, string>, label: string, placeholder = "auto"): TemplateResult {
    return this.input(key, label, placeholder, (text) => text);
  }

  choice(key: KeysOf<T, string>, label: string, options: Record<string, string>): TemplateResult {
    const option = ([value, name]: [string, string]) =>
      html`<option value=${value} .selected=${value === (this.values[key] ?? "")}>${name}</option>`;
    return html`<label>${label}
      <select @change=${(event: Event) => this.put(key, typed(event) || undefined)}>
        ${Object.entries(options).map(option)}
      </select></label>`;
  }

  flag(key: KeysOf<T, boolean>, label: string): TemplateResult {
    return renderFlag(label, Boolean(this.values[key]), (checked) => this.put(key, checked));
  }

  private input(
    key: keyof T & string,
    label: string,
    placeholder: string,
    read: (text: string) => unknown,
  ): TemplateResult {
    const change = (event: Event) => this.put(key, typed(event) ? read(typed(event)) : undefined);
    return html`<label>${label}
      <input .value=${String(this.values[key] ?? "")} placeholder=${placeholder} spellcheck="false"
        aria-invalid=${this.invalid(key)} @change=${change}></label>`;
  }

  private put(key: keyof T, value: unknown): void {
    this.set({ [key]: value } as Partial<T>);
  }
}

export function renderFlag(label: string, checked: boolean, set: (checked: boolean) => void) {
  return html`<label class="flag"><input type="checkbox" .checked=${checked}
    @change=${({ target }: Event) => set((target as HTMLInputElement).checked)}> ${label}</label>`;
}
