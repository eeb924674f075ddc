/** A lesson's text, from the tree that Rust makes of its Markdown. No word of it becomes markup. */

import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Lesson, TextNode, TextRole } from "../generated/types.ts";
import { glossed, glossedFormula, type Seen } from "../glossary/index.ts";
import { renderFormula, renderMissingFile } from "./maths.ts";

type HeadingLevel = (written: number) => number;

/** `titleLevel` is that of the heading above the text. */
export function renderText({ text }: Lesson, titleLevel: number): unknown {
  if (text.length === 0) return nothing;
  return guard([text], () => {
    const all = text.flatMap(flattened);
    const roles = all.flatMap((node) => (node.type === "element" ? node.role : []));
    const first = roles.find((role) => role.type === "heading")?.level ?? 1;
    const level = (written: number) => titleLevel + (written <= first ? 1 : 2);
    return html`<div class="prose">
      ${renderNodes(text, level, new Set())} ${renderMissingFile(all.filter((node) => node.type === "maths"))}
    </div>`;
  });
}

function flattened(node: TextNode): TextNode[] {
  return node.type === "element" ? [node, ...node.children.flatMap(flattened)] : [node];
}

function renderNodes(
  nodes: TextNode[],
  level: HeadingLevel,
  seen: Seen,
  parent?: TextRole,
): unknown[] {
  return nodes.map((node): unknown => {
    if (node.type === "text")
      return parent?.type === "code_block" ? node.text : glossed(node.text, seen);
    if (node.type === "code") return html`<code>${node.text}</code>`;
    if (node.type === "maths" && node.display) return renderFormula(node);
    if (node.type === "maths") return glossedFormula(node.tex, renderFormula(node), seen);
    if (node.type === "break") return html`<br />`;
    if (node.type === "rule") return html`<hr />`;
    const content = renderNodes(node.children, level, seen, node.role);
    const heads = parent?.type === "header_row" && content.length > 0;
    return heads ? html`<th scope="col">${content}</th>` : renderElement(node.role, content, level);
  });
}

function renderElement(role: TextRole, content: unknown[], level: HeadingLevel): unknown {
  switch (role.type) {
    case "paragraph":
      return html`<p>${content}</p>`;
    case "heading":
      return html`<p role="heading" aria-level=${level(role.level)}>${content}</p>`;
    case "emphasis":
      return html`<em>${content}</em>`;
    case "strong":
      return html`<strong>${content}</strong>`;
    case "quote":
      return html`<blockquote>${content}</blockquote>`;
    case "code_block":
      return html`<pre>${content}</pre>`;
    case "list":
      if (role.start === null) return html`<ul>${content}</ul>`;
      return html`<ol start=${role.start}>${content}</ol>`;
    case "item":
      return html`<li>${content}</li>`;
    case "link":
      return html`<a href=${role.url} title=${role.url} target="_blank"
        rel="noopener noreferrer nofollow">${content}</a>`;
    case "table":
      return html`<div class="table" tabindex="0"><table><tbody>${content}</tbody></table></div>`;
    case "header_row":
    case "row":
      return html`<tr>${content}</tr>`;
    case "cell":
      return html`<td>${content}</td>`;
  }
}
