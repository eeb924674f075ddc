/**
 * `<covary-at-hand>`: the controls beside an enlarged figure. They repeat the lab's own, so they
 * need a shadow root to keep their ids apart, and they borrow the lab's styles.
 */

import { css, LitElement } from "lit";
import { define } from "../shared/define.ts";

const OWN = css`
  :host { all: unset; display: block; }
  .controls {
    display: grid; grid-template-columns: minmax(0, 1fr); gap: 18px; align-content: start;
    max-height: 100%; padding: 4px 6px 8px; font-size: clamp(14px, 1.1vw, 18px);
  }
  :host { overflow-y: auto; overscroll-behavior: contain; }
  .controls .buttons { flex-wrap: wrap; }
  .controls .pace { flex-basis: 100%; text-align: left; }
`;

class AtHand extends LitElement {
  static override properties = { content: { attribute: false } };

  content: unknown;

  override createRenderRoot(): ShadowRoot {
    const root = this.attachShadow({ mode: "open" });
    const { adoptedStyleSheets: borrowed } = this.getRootNode() as ShadowRoot;
    root.adoptedStyleSheets = [...borrowed, ...(OWN.styleSheet ? [OWN.styleSheet] : [])];
    return root;
  }

  override render() {
    return this.content;
  }
}

define("covary-at-hand", AtHand);
