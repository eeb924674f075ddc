/** The buttons and keys of Undo and Redo. */

import { html, type TemplateResult } from "lit";
import { icon } from "../shared/icons.ts";

export interface Undoable {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): void;
  redo(): void;
}

/** A button that cannot act stays enabled for the keyboard, which would else lose its place. */
export function renderUndo(target: Undoable): TemplateResult {
  return html`<span class="undo">
    <button class="quiet" aria-label="Undo" title="Undo (Ctrl+Z)" aria-disabled=${!target.canUndo}
      @click=${() => target.undo()}>${icon("undo")}</button>
    <button class="quiet" aria-label="Redo" title="Redo (Ctrl+Shift+Z)" aria-disabled=${!target.canRedo}
      @click=${() => target.redo()}>${icon("redo")}</button>
  </span>`;
}

/** Ctrl+Z and its kin. A field that is being typed in keeps them for its text. */
export class UndoKeys {
  private typing: EventTarget | undefined;

  constructor(
    private readonly target: Undoable,
    private readonly enabled: () => boolean,
  ) {}

  handleEvent(event: Event): void {
    const [field] = event.composedPath();
    if (event instanceof KeyboardEvent) this.onKey(event, field);
    else this.typing = event instanceof InputEvent && event.inputType ? field : undefined;
  }

  private onKey(event: KeyboardEvent, field: EventTarget | undefined): void {
    const key = event.key?.toLowerCase();
    if (key === "enter" && field instanceof HTMLInputElement) this.typing = undefined;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || field === this.typing) return;
    const redo = (key === "z" && event.shiftKey) || (key === "y" && event.ctrlKey);
    if ((!redo && key !== "z") || !this.enabled()) return;
    event.preventDefault();
    if (redo) this.target.redo();
    else this.target.undo();
  }
}
