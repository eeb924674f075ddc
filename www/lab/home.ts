/** One visit to the first page. Its network has a session of its own, apart from the reader's work. */

import { WELCOME } from "../home/page.ts";
import { Session, type SessionHost } from "./session.ts";

export class HomeVisit implements SessionHost {
  readonly workerLimit = 1;
  readonly sliders = null;
  readonly figures = null;
  readonly session = new Session(this);
  /** Whether something else has been asked for, which has yet to open or has failed to. */
  leaving = false;

  constructor(readonly requestUpdate: () => void) {}

  start(): void {
    if (!this.session.setup) this.session.open(WELCOME, "addressed");
  }

  opened(): void {}
}
