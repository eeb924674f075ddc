/** The files that lie beside the lab's script. */

import { FURTHER } from "./further-slot.ts";

const script = document.currentScript;
const source = script instanceof HTMLScriptElement ? script.src : "";

/** The address of one; empty if the script has been bundled into another. */
export function besideScript(name: string): string {
  return /^(https?|file):.*\/covary-lab\.js/.test(source) ? new URL(name, source).href : "";
}

/** What a further file holds, or nothing if the site lacks it. A later call tries again. */
export async function loadFurther<T>(name: string): Promise<T | undefined> {
  const { contents, loaders } = FURTHER;
  if (!(name in contents)) await (loaders[name]?.() ?? loadScript(name)).catch(() => {});
  return contents[name] as T | undefined;
}

/** As a classic script, since sandboxes and `file://` refuse modules. */
function loadScript(name: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const [src, nonce] = [besideScript(name), script?.nonce];
    const element = Object.assign(document.createElement("script"), { onload, onerror, nonce });
    if (src) document.head.append(Object.assign(element, { src }));
    else onerror(new Error(`there is no place to look for ${name}`));
  });
}
