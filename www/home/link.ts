import { html, nothing, type TemplateResult } from "lit";

export type Open = (experiment: string) => void;

/** A real link, so that it can be opened in another tab. The empty id leads to the first page. */
export function renderLessonLink(
  id: string,
  content: unknown,
  open: Open,
  kind = "",
): TemplateResult {
  const click = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    (event.currentTarget as Element).closest("dialog")?.close();
    open(id);
  };
  // The slash tells assistive tools that this is no jump within the page.
  return html`<a class=${kind || nothing} href="#/${id}" @click=${click}>${content}</a>`;
}
