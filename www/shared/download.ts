/** Something that a menu offers to save. What `save` throws is shown to the user. */
export interface ExportEntry {
  label: string;
  hint: string;
  save(): void | Promise<void>;
}

const URL_LIFETIME_MS = 60_000;

export function download(name: string, content: BlobPart | BlobPart[], type: string): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content].flat(), { type }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), URL_LIFETIME_MS);
}
