import { html, type TemplateResult } from "lit";

const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M5 3v10M11 3v10",
  restart: "M2.8 8a5.2 5.2 0 1 0 1.7-3.85L2.8 5.7M2.8 2.5v3.2H6",
  dice: "M2.5 2.5h11v11h-11zM5.5 5.5h.01M10.5 10.5h.01M8 8h.01",
  pin: "M5.5 2h5M6.5 2v4L4 9.5h8L9.5 6V2M8 9.5V14",
  undo: "M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  sweep: "M2.5 2.5v11h11M5.5 10.5l2.5-4 2.5 2 3-5",
  down: "M4 6l4 4 4-4",
  next: "M6.5 4.5L10 8l-3.5 3.5",
  more: "M3 7.6v.8M8 7.6v.8M13 7.6v.8",
  close: "M3.5 3.5l9 9M12.5 3.5l-9 9",
  enlarge: "M9.5 2.5h4v4M6.5 13.5h-4v-4M13.5 2.5L9.3 6.7M2.5 13.5l4.2-4.2",
  away: "M5 11l6-6M6 4.5h5.5V10",
};

export function icon(name: keyof typeof PATHS): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
}
