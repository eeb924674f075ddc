/**
 * `<covary-term>`: words that explain themselves on hover, focus and tap. With the attribute
 * `axis` it has no words, and lies over that axis's label on a canvas.
 */

import { css, html, LitElement } from "lit";
import { define } from "../shared/define.ts";
import { plain } from "../shared/text.ts";
import "./tooltip.ts";
import type { Tooltip } from "./tooltip.ts";
import type { Explanation } from "./vocabulary.ts";

/** A pointer that is only passing opens nothing, and one on its way to the tooltip closes nothing. */
const HOVER_MS = 180;

/** One tooltip is open at a time. */
let showing: TermElement | undefined;

class TermElement extends LitElement {
  static override properties = { explanation: { attribute: false } };
  static override styles = css`
    :host([tabindex]) {
      border-radius: 2px; cursor: help; text-underline-offset: 0.2em;
      text-decoration: underline dotted 1px color-mix(in srgb, currentColor 55%, transparent);
    }
    :host([tabindex]:hover) { text-decoration-color: var(--accent); }
    :host([axis]) { position: absolute; }
    :host([axis]:hover) { background: color-mix(in srgb, var(--accent) 9%, transparent); }
    @media print { :host([tabindex]) { text-decoration: none; } }
  `;

  explanation: Explanation = { entries: [] };
  private tooltip: Tooltip | undefined;
  private timer: number | undefined;
  private frame = 0;
  private hovered = false;

  constructor() {
    super();
    this.watchHover(this);
    this.addEventListener("focus", () => this.matches(":focus-visible") && this.show());
    this.addEventListener("blur", () => this.hovered || this.hide());
    this.addEventListener("click", (event) => {
      if (!this.hasAttribute("tabindex")) return;
      // In a label, a tap would go on to the field and raise a phone's keyboard.
      event.preventDefault();
      if (this.tooltip && !this.hovered) this.hide();
      else this.show();
    });
    this.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      event.stopPropagation();
      if (this.tooltip) this.hide();
      else this.show();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.hide();
  }

  override updated(): void {
    // What is part of a link or a button leaves the pointer and the keys to that.
    if (this.closest("a, button, summary")) return;
    const words = this.explanation.entries.map(({ text }) => plain(text)).join(" ");
    this.tabIndex = 0;
    this.setAttribute("aria-description", words);
    // Browsers from before 2024 have no top layer to offer.
    if (!HTMLElement.prototype.showPopover) this.title = words;
    if (this.tooltip) this.tooltip.explanation = this.explanation;
  }

  private watchHover(element: HTMLElement): void {
    const follow = ({ type, pointerType }: PointerEvent) => {
      if (pointerType === "touch") return;
      this.hovered = type === "pointerenter";
      clearTimeout(this.timer);
      this.timer = setTimeout(() => (this.hovered ? this.show() : this.hide()), HOVER_MS);
    };
    element.addEventListener("pointerenter", follow);
    element.addEventListener("pointerleave", follow);
  }

  private show(): void {
    if (this.tooltip || !this.isConnected || !this.hasAttribute("tabindex") || this.title) return;
    showing?.hide();
    showing = this;
    const tooltip = document.createElement("covary-tooltip") as Tooltip;
    Object.assign(tooltip, { explanation: this.explanation, popover: "manual", id: "tooltip" });
    tooltip.setAttribute("role", "tooltip");
    // Inside a label it would become part of the field's name.
    (this.closest("label") ?? this).after(tooltip);
    tooltip.showPopover();
    this.tooltip = tooltip;
    this.setAttribute("aria-describedby", tooltip.id);
    this.watchHover(tooltip);
    addEventListener("keydown", this.dismiss, true);
    addEventListener("pointerdown", this.dismiss, true);
    tooltip.updateComplete.then(this.keepBeside);
  }

  private hide(): void {
    clearTimeout(this.timer);
    cancelAnimationFrame(this.frame);
    removeEventListener("keydown", this.dismiss, true);
    removeEventListener("pointerdown", this.dismiss, true);
    this.removeAttribute("aria-describedby");
    this.tooltip?.remove();
    this.tooltip = undefined;
    this.hovered = false;
  }

  /** Scrolling inside a shadow root sends no event out of it, so this looks at each frame. */
  private readonly keepBeside = (): void => {
    if (!this.tooltip) return;
    this.tooltip.place(this.getBoundingClientRect());
    this.frame = requestAnimationFrame(this.keepBeside);
  };

  private readonly dismiss = (event: Event): void => {
    if (event instanceof KeyboardEvent) {
      if (event.key !== "Escape") return;
      // A dialog around the term stays open.
      event.preventDefault();
    } else if (event.composedPath().some((node) => node === this || node === this.tooltip)) return;
    this.hide();
  };

  override render() {
    return html`<slot></slot>`;
  }
}

define("covary-term", TermElement);
