/** A button that discloses a few actions. Its children are the button's content. */

import { css, html, LitElement, nothing } from "lit";
import { base } from "./base.ts";
import { define } from "./define.ts";

export interface MenuItem {
  label: string;
  hint?: string;
  choose(): void;
}

class Menu extends LitElement {
  static override properties = { label: {}, items: { attribute: false }, open: { state: true } };
  static override styles = [
    base,
    css`
      :host { position: relative; display: inline-block; }
      ul {
        position: absolute; top: calc(100% + 4px); right: 0; z-index: 5;
        width: max-content; max-width: 280px; padding: 5px; list-style: none;
        border: 1px solid var(--rule); border-radius: 7px; background: var(--paper);
        color: var(--ink); box-shadow: 0 6px 24px #0002;
      }
      li button { display: block; width: 100%; padding: 5px 10px; text-align: left; }
      small { display: block; font-size: 12px; }
    `,
  ];

  label = "";
  items: MenuItem[] = [];
  private open = false;

  constructor() {
    super();
    this.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !this.open) return;
      event.preventDefault();
      this.close();
    });
    // Safari does not focus a clicked button, so focus that goes nowhere must not close the menu.
    this.addEventListener("focusout", (event) => {
      if (event.relatedTarget) this.open = false;
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener("pointerdown", this.closeIfOutside);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener("pointerdown", this.closeIfOutside);
  }

  private readonly closeIfOutside = (event: Event) => {
    if (!event.composedPath().includes(this)) this.open = false;
  };

  private close(): void {
    this.open = false;
    this.renderRoot.querySelector("button")?.focus();
  }

  private toggle(): void {
    this.open = !this.open;
  }

  private renderItem({ label, hint, choose }: MenuItem) {
    const click = () => {
      this.close();
      choose();
    };
    return html`<li><button class="quiet" @click=${click}>
      ${label} ${hint ? html`<small class="muted">${hint}</small>` : nothing}
    </button></li>`;
  }

  override render() {
    return html`
      <button class="quiet" aria-label=${this.label} aria-expanded=${this.open} @click=${this.toggle}>
        <slot></slot>
      </button>
      ${this.open ? html`<ul>${this.items.map((item) => this.renderItem(item))}</ul>` : nothing}`;
  }
}

define("covary-menu", Menu);
