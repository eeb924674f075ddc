/** A figure as a file or a table. Each is made from the figure as it is now, not from its canvas. */

import { Picture } from "../../build/wasm/covary.js";
import type { DataTable, Figure } from "../generated/types.ts";
import { download } from "../shared/download.ts";
import { plain } from "../shared/text.ts";
import { png } from "./png.ts";

export const FORMATS = { svg: "image/svg+xml", png: "image/png", csv: "text/csv" };
export type Format = keyof typeof FORMATS;

export async function save(figure: Figure, format: Format, link: string): Promise<void> {
  const text = withPicture(figure, (p) => (format === "csv" ? p.csv(link) : p.svg(link)));
  const description = plain([figure.caption, ...figure.footnotes].join(" "));
  const content = format === "png" ? await png(text, link, description) : text;
  download(`${figure.id}.${format}`, content, FORMATS[format]);
}

export function tableOf(figure: Figure): DataTable {
  return withPicture(figure, (picture) => picture.table());
}

function withPicture<T>(figure: Figure, use: (picture: Picture) => T): T {
  const picture = new Picture(figure);
  try {
    return use(picture);
  } finally {
    picture.free();
  }
}
