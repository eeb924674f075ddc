/** Makes a dialog fill the screen, also from within a frame. */

export function fillScreen(dialog: HTMLDialogElement): void {
  dialog.showModal();
  const sheet = dialog.firstElementChild;
  if (window.top === window || !sheet) return;
  if (!document.fullscreenEnabled) {
    fitVisiblePart(dialog, sheet as HTMLElement);
    return;
  }
  // The browser takes Escape for itself, to leave the full screen.
  sheet.addEventListener("fullscreenchange", () => document.fullscreenElement || dialog.close());
  sheet.requestFullscreen().catch(() => fitVisiblePart(dialog, sheet as HTMLElement));
}

/** A frame may be taller than its host's window, and only an observer can tell what part shows. */
function fitVisiblePart(dialog: HTMLDialogElement, sheet: HTMLElement): void {
  const MIN_HEIGHT_PX = 360;
  const observer = new IntersectionObserver(
    (entries) => {
      const { top = 0, height = 0 } = entries.at(-1)?.intersectionRect ?? {};
      if (!dialog.isConnected) observer.disconnect();
      if (height < MIN_HEIGHT_PX) return;
      sheet.style.marginTop = `${top}px`;
      sheet.style.height = `${height}px`;
    },
    { threshold: Array.from({ length: 51 }, (_, k) => k / 50) },
  );
  observer.observe(dialog);
}
