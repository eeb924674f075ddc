import { download } from "../shared/download.ts";
import { plain } from "../shared/text.ts";

/** Saves a lesson's file under the first words of its title. */
export function saveLesson(question: string, file: string): void {
  const words = plain(question)
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["lesson"];
  download(`${words.slice(0, 8).join("-").slice(0, 80)}.md`, file, "text/markdown");
}
