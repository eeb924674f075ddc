/** An editor for named members, with lists and matrices over them. */

import type { TemplateResult } from "lit";
import type { Editor } from "../../generated/types.ts";
import { EditorElement } from "./element.ts";
import { Members } from "./members.ts";
import { renderTables } from "./tables.ts";

export class TableEditor extends EditorElement<Extract<Editor, { type: "table" }>> {
  protected override render(): TemplateResult {
    const { names, columns, matrices } = this.target;
    const slots = (paths: string[]) => paths.map((path) => this.slotAt(path));
    const members = new Members(this.slotAt(names), slots(columns), slots(matrices));
    return renderTables(members, (set) => this.context.change(set));
  }
}
