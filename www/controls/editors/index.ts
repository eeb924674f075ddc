/** Controls for parameters that are more than one number: lists, records, tables and graphs. */

import { html, type TemplateResult } from "lit";
import type { Editor } from "../../generated/types.ts";
import { define } from "../../shared/define.ts";
import type { Located } from "../../shared/paths.ts";
import { CircuitEditor } from "./circuit-editor.ts";
import { GraphEditor } from "./graph-editor.ts";
import { GraphPicture } from "./graph-picture.ts";
import type { EditorContext } from "./slot.ts";
import { TableEditor } from "./table-editor.ts";
import { ValueEditor } from "./value-editor.ts";

export type { EditorContext };

define("covary-circuit-editor", CircuitEditor);
define("covary-graph-editor", GraphEditor);
define("covary-graph-picture", GraphPicture);
define("covary-table-editor", TableEditor);
define("covary-value-editor", ValueEditor);

/** The editor for `target`, with its own label. It shows a problem whose field it covers. */
export function renderEditor(target: Editor | Located, context: EditorContext): TemplateResult {
  if ("spec" in target) {
    return html`<covary-value-editor .target=${target} .context=${context}></covary-value-editor>`;
  }
  if (target.type === "circuit") {
    return html`<covary-circuit-editor .target=${target} .context=${context}></covary-circuit-editor>`;
  }
  return target.type === "table"
    ? html`<covary-table-editor .target=${target} .context=${context}></covary-table-editor>`
    : html`<covary-graph-editor .target=${target} .context=${context}></covary-graph-editor>`;
}

/** The parameters that an editor covers. A graph only reads its kinds. */
export function editedBy(editor: Editor): string[] {
  if (editor.type === "circuit") {
    return [editor.names, editor.sizes, ...editor.lists, ...editor.matrices, ...editor.drives];
  }
  return editor.type === "table"
    ? [editor.names, ...editor.columns, ...editor.matrices]
    : [editor.nodes, editor.edges, ...editor.pair];
}
