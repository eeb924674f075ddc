/** Keeps the address bar a link to what is on screen, and follows it when it changes. */

import type { Cause } from "./session.ts";

/** Safari throws if the address is rewritten more than about three times a second. */
const WRITE_INTERVAL_MS = 400;
/** Adjustments closer together than this are one step for the Back button. */
const GESTURE_MS = 1000;

export class Address {
  private lastAdjusted = Number.NEGATIVE_INFINITY;
  private unwritten: string | undefined;
  private timer: number | undefined;

  constructor(private readonly follow: (fragment: string) => void) {
    addEventListener("hashchange", this.changed);
  }

  stop(): void {
    removeEventListener("hashchange", this.changed);
    clearTimeout(this.timer);
  }

  show(link: string, cause: Cause): void {
    const continues = cause === "adjusted" && performance.now() - this.lastAdjusted < GESTURE_MS;
    this.lastAdjusted = cause === "adjusted" ? performance.now() : Number.NEGATIVE_INFINITY;
    if (continues) {
      this.unwritten = link;
      this.timer ??= setTimeout(() => this.flush(), WRITE_INTERVAL_MS);
    } else {
      this.flush();
      write(link, cause === "addressed" ? "replaceState" : "pushState");
    }
  }

  private readonly changed = ({ newURL }: HashChangeEvent): void => {
    this.unwritten = undefined;
    // Not `location`: what was on its way may have been written over it since.
    this.follow(new URL(newURL).hash);
  };

  private flush(): void {
    clearTimeout(this.timer);
    if (this.unwritten) write(this.unwritten, "replaceState");
    this.timer = undefined;
    this.unwritten = undefined;
  }
}

function write(link: string, how: "pushState" | "replaceState"): void {
  if (link === location.hash) return;
  try {
    history[how](null, "", link);
  } catch {
    // The browser refused; Share still gives the link.
  }
}
