/** The files that lie beside the lab's script. */

const script = document.currentScript;
const source = script instanceof HTMLScriptElement ? script.src : "";

/** The address of one; empty if the script has been bundled into another. */
export function besideScript(name: string): string {
  return /^(https?|file):.*\/covary-lab\.js/.test(source) ? new URL(name, source).href : "";
}

/** As a classic script, since sandboxes and `file://` refuse modules. */
export function loadScript(name: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    const [src, nonce] = [besideScript(name), script?.nonce];
    const element = Object.assign(document.createElement("script"), { onload, onerror, nonce });
    if (src) document.head.append(Object.assign(element, { src }));
    else onerror(new Error(`there is no place to look for ${name}`));
  });
}
