/** A lesson that is written into its host's HTML. */

/** The text of a child `<script type="text/markdown">`, or nothing. */
export async function inlineLesson(lab: Element): Promise<string> {
  // A script in the head defines the element before the parser has reached its children.
  if (document.readyState === "loading") {
    await new Promise((parsed) =>
      document.addEventListener("readystatechange", parsed, { once: true }),
    );
  }
  return lab.querySelector(':scope > script[type="text/markdown"]')?.textContent ?? "";
}

/** Without the indentation of the HTML around it, which Markdown would read as code. */
export function unindented(text: string): string {
  const indent = /^\s*?([ \t]*)\+\+\+/.exec(text)?.[1];
  if (indent === undefined) return text;
  return text.trimStart().replace(new RegExp(`^[ \\t]{0,${indent.length}}`, "gm"), "");
}
