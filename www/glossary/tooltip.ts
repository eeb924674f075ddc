/** `<covary-tooltip>`: an explanation in the top layer, beside its term and within the window. */

import { css, html, LitElement, nothing } from "lit";
import { define } from "../shared/define.ts";
import { prose, rich } from "../shared/text.ts";
import type { Explanation } from "./vocabulary.ts";

/** From the term, and from the edges of the window. */
const GAP = 6;

export class Tooltip extends LitElement {
  static override properties = { explanation: { attribute: false } };
  static override styles = css`
    :host {
      position: fixed; inset: 0 auto auto 0; box-sizing: border-box; width: max-content;
      max-width: min(330px, 100vw - 24px); max-height: calc(100vh - 12px); margin: 0; padding: 9px 12px;
      border: 1px solid var(--rule); border-radius: 7px; background: var(--paper); color: var(--ink);
      box-shadow: 0 6px 24px #0003; font: 400 13px / 1.4 var(--sans); letter-spacing: normal;
      text-align: left; text-transform: none; white-space: normal; overflow-wrap: anywhere;
    }
    p { margin: 0; }
    p + p { margin-top: 7px; }
    b { display: block; }
    sub, sup { font-size: 0.74em; line-height: 0; }
    .tied { white-space: nowrap; }
    .name { color: var(--muted); font-size: 12px; }
    code { font: 11.5px ui-monospace, Menlo, Consolas, monospace; }
  `;

  explanation: Explanation = { entries: [] };

  /** Over `anchor` if there is room, since what lies under a label is its slider. */
  place(anchor: DOMRect): void {
    const { width, height } = this.getBoundingClientRect();
    const within = (at: number, size: number, room: number) =>
      Math.round(Math.max(GAP, Math.min(at, room - size - GAP)));
    const above = anchor.top - GAP - height;
    const top = above >= GAP ? above : anchor.bottom + GAP;
    const left = within(anchor.left - 12, width, document.documentElement.clientWidth);
    this.style.translate = `${left}px ${within(top, height, innerHeight)}px`;
  }

  override render() {
    const { entries, name } = this.explanation;
    const capitalised = (title: string) =>
      title.replace(/^[a-z](?=[a-z-]{2})/, (c) => c.toUpperCase());
    return html`
      ${entries.map(({ title, text }) => html`<p><b>${rich(capitalised(title))}</b> ${prose(text)}</p>`)}
      ${name ? html`<p class="name">In files and commands: <code>${name}</code></p>` : nothing}`;
  }
}

define("covary-tooltip", Tooltip);
