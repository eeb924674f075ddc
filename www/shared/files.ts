/** The files that a user drops or chooses, with those in folders. */

import type { FileEntry } from "../generated/types.ts";

/** The limits of `covary analyze`: how deep folders are searched, and for how many files. */
const MAX_DEPTH = 3;
const MAX_FILES = 100_000;

export interface GivenFile extends Omit<FileEntry, "bytes"> {
  file: File;
}

/** Call it within the `drop` event: afterwards the browser hides what was dropped. */
export async function droppedFiles(transfer: DataTransfer): Promise<GivenFile[]> {
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  const dropped = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: GivenFile[] = [];
  for (const { entry, file } of dropped) {
    const before = found.length;
    if (entry?.isDirectory) await gather(entry as FileSystemDirectoryEntry, entry.name, 1, found);
    else if (file) found.push({ file, path: file.name, depth: 0 });
    if (found.length === before && before <= MAX_FILES) {
      throw new Error(`${entry?.name ?? "What was dropped"} holds no files.`);
    }
  }
  return found;
}

/** Shows the browser's dialog for some files or for one folder. */
export function chooseFiles(what: "files" | "folder", use: (files: GivenFile[]) => void): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = true;
  input.webkitdirectory = what === "folder";
  input.onchange = () => {
    const files = [...(input.files ?? [])].map((file) => {
      const path = file.webkitRelativePath || file.name;
      return { file, path, depth: path.split("/").length - 1 };
    });
    const shown = files.filter(({ path, depth }) => depth <= MAX_DEPTH && !path.includes("/."));
    use(what === "folder" ? shown.sort((a, b) => compare(a.path, b.path)) : shown);
  };
  input.click();
}

/** The names of what was given: a file's own, or its folder's. */
export function givenNames(files: GivenFile[]): string[] {
  return [...new Set(files.map(({ path }) => path.replace(/\/.*/s, "")))];
}

async function gather(
  folder: FileSystemDirectoryEntry,
  place: string,
  depth: number,
  found: GivenFile[],
): Promise<void> {
  const entries = (await entriesOf(folder)).filter(({ name }) => !name.startsWith("."));
  for (const entry of entries.sort((a, b) => compare(a.name, b.name))) {
    const path = `${place}/${entry.name}`;
    if (found.length > MAX_FILES) return;
    if (entry.isFile) {
      const file = new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
      found.push({ file: await file, path, depth });
    } else if (depth < MAX_DEPTH) {
      await gather(entry as FileSystemDirectoryEntry, path, depth + 1, found);
    }
  }
}

/** Browsers hand them out a hundred at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const all: FileSystemEntry[] = [];
  while (all.length <= MAX_FILES) {
    const more = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (more.length === 0) break;
    all.push(...more);
  }
  return all;
}

/** The command line's order, in any locale. */
function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
