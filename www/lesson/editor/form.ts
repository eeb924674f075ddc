/** The editor's fields and lists. A `Form` serves one rendering, and puts the fault in one place. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import { typedNumber } from "../../controls/numbers.ts";
import type { JsonValue } from "../../generated/types.ts";
import { icon } from "../../shared/icons.ts";
import { isWithin, type Values } from "../../shared/paths.ts";
import { plain, rich } from "../../shared/text.ts";
import type { Draft } from "./draft.ts";
import type { Choice } from "./names.ts";

/** A value among a draft's fields, under the path that Rust names it by. */
export interface Slot {
  path: string;
  value: JsonValue | undefined;
  /** `undefined` leaves the field out. */
  set(value: JsonValue | undefined): void;
}

interface Hints {
  help?: string;
  placeholder?: string | undefined;
}

export interface Entry {
  /** What its buttons call it. */
  name: string;
  body?: unknown;
  /** The id of the figure that it makes. */
  figure?: string;
}

export function slot(table: Values, key: string, tablePath = ""): Slot {
  const set = (value: JsonValue | undefined) => {
    if (value === undefined) delete table[key];
    else table[key] = value;
  };
  return { path: tablePath ? `${tablePath}.${key}` : key, value: table[key], set };
}

const PROMPTS = {
  sweep: "parameter to sweep",
  slider: "parameter",
  figure: "figure or quantity",
  value: "quantity",
};

const typed = (event: Event) => (event.target as HTMLInputElement).value;
const idOf = (path: string) => `edit-${path.replace(/\W+/g, "-")}`;

/** Gives a field its text, unless it is being typed in: "-0" must not turn into "0". */
export function showing(text: string) {
  return ref((field) => {
    const focused = (field?.getRootNode() as ShadowRoot | undefined)?.activeElement === field;
    if (!focused) (field as HTMLInputElement).value = text;
  });
}

export class Form {
  private placed = false;

  /** `open` holds the unfolded entries. `focus` takes a selector to focus after the next rendering. */
  constructor(
    readonly draft: Draft,
    private readonly open: WeakSet<object>,
    private readonly focus: (selector: string) => void,
  ) {}

  /** The fault, if it is within `path` and has no place yet. So inner fields come first. */
  fault(path: string): unknown {
    const { problem } = this.draft;
    if (this.placed || !problem || !isWithin(problem.field, path)) return nothing;
    this.placed = true;
    const inner = problem.field.slice(path.length).replace(/^(\[\d+\])?\.?/, "");
    const words = `${inner} ${problem.message}`
      .trim()
      .replace(/^(is|has|holds|needs|runs|cannot|shows|links) /, "It $1 ");
    return html`<p class="problem" id="edit-fault" tabindex="-1">${words}</p>`;
  }

  text(label: string, at: Slot, hints: Hints & { rows?: number } = {}): TemplateResult {
    return this.area(label, at, `${at.value ?? ""}`, (text) => text || undefined, hints);
  }

  /** Text that `read` turns into the value. With `whenDone`, not before it has been entered. */
  area(
    label: string,
    at: Slot,
    text: string,
    read: (text: string) => JsonValue | undefined,
    { rows = 1, whenDone = false, ...hints }: Hints & { rows?: number; whenDone?: boolean },
  ): TemplateResult {
    const write = (event: Event) => this.draft.edit(() => at.set(read(typed(event))));
    const enter = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || rows > 1) return;
      event.preventDefault();
      if (whenDone) write(event);
    };
    return this.field(label, at, hints, (id, invalid, about) => {
      return html`<textarea id=${id} rows=${rows} aria-invalid=${invalid} aria-describedby=${about}
        placeholder=${hints.placeholder ?? nothing} ${showing(text)} @keydown=${enter}
        @input=${whenDone ? nothing : write} @change=${whenDone ? write : nothing}></textarea>`;
    });
  }

  number(label: string, at: Slot, hints: Hints = {}): TemplateResult {
    const write = (event: Event) =>
      this.draft.edit(() => at.set(typed(event).trim() ? typedNumber(typed(event)) : undefined));
    return this.field(label, at, hints, (id, invalid, about) => {
      return html`<input id=${id} type="text" autocomplete="off" aria-invalid=${invalid}
        aria-describedby=${about} placeholder=${hints.placeholder ?? nothing}
        ${showing(`${at.value ?? ""}`)} @input=${write} />`;
    });
  }

  /** `usual` is what holds if the field is left out. */
  flag(label: string, at: Slot, usual = false, help = ""): TemplateResult {
    const write = (event: Event) => {
      const { checked } = event.target as HTMLInputElement;
      this.draft.edit(() => at.set(checked === usual ? undefined : checked));
    };
    return html`<div class="field flag">
      <label><input type="checkbox" .checked=${live(at.value ?? usual)} @change=${write} />
        <span>${rich(label)}</span></label>
      ${this.fault(at.path)} ${help ? html`<p class="help">${rich(help)}</p>` : nothing}
    </div>`;
  }

  /** The choice with an empty value leaves the field out. */
  select(label: string, at: Slot, choices: Choice[], hints: Hints = {}): TemplateResult {
    const value = `${at.value ?? ""}`;
    const known = choices.some((choice) => choice.value === value);
    const all = known ? choices : [{ value, label: value || "Choose…" }, ...choices];
    const write = (event: Event) => this.draft.edit(() => at.set(typed(event) || undefined));
    return this.field(label, at, hints, (id, invalid, about) => {
      return html`<select id=${id} aria-invalid=${invalid} aria-describedby=${about}
        @change=${write}>${renderChoices(all, value)}</select>`;
    });
  }

  /** The entries of a list, each of which can be unfolded, moved and removed. */
  list<T extends JsonValue>(name: string, render: (entry: T, path: string) => Entry): unknown {
    const entries = this.draft.list<T>(name);
    const button = (k: number, action: string, label: string, to: number | null) => {
      const press = () =>
        this.draft.edit(() => {
          const moved = entries.splice(k, 1);
          if (to !== null) entries.splice(to, 0, ...moved);
          const atEnd = to === 0 || to === entries.length - 1;
          const next = atEnd ? (to === 0 ? "down" : "up") : action;
          this.focus(to === null ? `#add-${name}` : `#${name}-${to}-${next}`);
        });
      return html`<button id="${name}-${k}-${action}" class="quiet ${action}" aria-label=${label}
        title=${label} ?disabled=${to === -1 || to === entries.length} @click=${press}>
        ${icon(to === null ? "close" : "down")}
      </button>`;
    };
    const items = entries.map((entry, k) => {
      const parts = render(entry, `${name}[${k}]`);
      const called = plain(parts.name);
      const buttons = [
        button(k, "up", `Move up: ${called}`, k - 1),
        button(k, "down", `Move down: ${called}`, k + 1),
        button(k, "remove", `Remove: ${called}`, null),
      ];
      return { entry, item: this.entry(entry, `${name}[${k}]`, parts, buttons) };
    });
    const rows = repeat(
      items,
      ({ entry }) => entry,
      ({ item }) => item,
    );
    return [items.length > 0 ? html`<ul class="entries">${rows}</ul>` : nothing, this.fault(name)];
  }

  entry(entry: JsonValue, path: string, parts: Entry, buttons: unknown): TemplateResult {
    const { name, body, figure } = parts;
    const foldable = entry instanceof Object && body !== undefined;
    const fault = this.fault(path);
    const { problem } = this.draft;
    if (foldable && problem && isWithin(problem.field, path)) this.open.add(entry);
    const open = foldable && this.open.has(entry);
    const toggle = () => {
      if (foldable && !this.open.delete(entry)) this.open.add(entry);
      this.focus(`#${idOf(path)}name`);
    };
    const head = foldable
      ? html`<button id="${idOf(path)}name" class="quiet name" aria-expanded=${open} @click=${toggle}>
          ${icon("next")} <span>${rich(name)}</span></button>`
      : html`<span class="name">${rich(name)}</span>`;
    return html`<li data-figure=${figure ?? nothing}>
      <div class="entry-head">${head} ${buttons}</div>
      ${fault} ${open ? html`<div class="entry-body">${body}</div>` : nothing}
    </li>`;
  }

  /** Adds an entry to a list, unfolded and in focus. */
  append(name: string, entry: JsonValue): void {
    const entries = this.draft.list(name);
    if (entry instanceof Object) this.open.add(entry);
    this.focus(
      entry instanceof Object ? `#${idOf(`${name}[${entries.length}]`)}name` : `#add-${name}`,
    );
    this.draft.edit(() => {
      this.draft.fields[name] = [...entries, entry];
    });
  }

  /** A choice of what to add, with a button of its own, since arrow keys change a `<select>`. */
  adder(
    name: string,
    what: keyof typeof PROMPTS,
    choices: Choice[],
    add: (value: string) => void,
  ): unknown {
    const press = (event: Event) => {
      const select = (event.currentTarget as Element).parentElement?.querySelector("select");
      if (!select?.reportValidity()) return;
      add(select.value);
      select.value = "";
    };
    const label = `${what[0]?.toUpperCase()}${what.slice(1)} to add`;
    return html`<div class="adder">
      <select id="add-${name}" aria-label=${label} required>
        <option value="">Choose a ${PROMPTS[what]}…</option>
        ${renderChoices(choices)}
      </select>
      <button aria-label="Add ${what}" @click=${press}>Add</button>
    </div>`;
  }

  private field(
    label: string,
    at: Slot,
    { help }: Hints,
    control: (id: string, invalid: boolean, about: string) => unknown,
  ): TemplateResult {
    const [id, fault] = [idOf(at.path), this.fault(at.path)];
    return html`<div class="field">
      <label for=${id}>${rich(label)}</label>
      ${control(id, fault !== nothing, `${id}-about`)}
      <div id="${id}-about">${fault} ${help ? html`<p class="help">${help}</p>` : nothing}</div>
    </div>`;
  }
}

export function renderChoices(choices: Choice[], chosen?: string): unknown[] {
  const option = ({ value, label }: Choice) =>
    html`<option value=${value} .selected=${chosen !== undefined && live(value === chosen)}>${plain(label)}</option>`;
  return [...new Set(choices.map(({ group }) => group))].map((group) => {
    const options = choices.filter((choice) => choice.group === group).map(option);
    return group ? html`<optgroup label=${group}>${options}</optgroup>` : options;
  });
}
