// The browser's half of `covary.Lab`. Python puts the lab's script and FURTHER_FILES before this.

/** Asks the kernel for a further file, and runs it. */
function load(model, file) {
  return new Promise((resolve) => {
    const hear = (message, buffers) => {
      if (message.file !== file) return;
      model.off("msg:custom", hear);
      const url = URL.createObjectURL(new Blob(buffers, { type: "text/javascript" }));
      resolve(import(url).finally(() => URL.revokeObjectURL(url)));
    };
    model.on("msg:custom", hear);
    model.send({ file });
  });
}

/** JupyterLab's or VS Code's. Elsewhere the lab follows the reader's system. */
function hostTheme() {
  const { jpThemeLight, vscodeThemeKind } = document.body.dataset;
  if (jpThemeLight) return jpThemeLight === "true" ? "light" : "dark";
  if (vscodeThemeKind) return vscodeThemeKind.includes("light") ? "light" : "dark";
  return null;
}

function render({ model, el }) {
  const { loaders } = globalThis[Symbol.for("covary.files")];
  for (const file of FURTHER_FILES) loaders[file] = () => load(model, file);

  const { figures, sliders, theme } = model.get("_options");
  const lab = Object.assign(document.createElement("covary-lab"), { figures, sliders });
  lab.theme = theme ?? hostTheme();
  // JupyterLab would take the keys that are meant for the lab's own controls.
  lab.dataset.lmSuppressShortcuts = "true";

  const follow = () => {
    if (model.get("link") === lab.link) return;
    // The reader may have moved on from the very experiment that was last set.
    lab.experiment = "";
    lab.experiment = model.get("link");
  };
  const tell = (name, value) => {
    model.set(name, value);
    model.save_changes();
  };
  lab.addEventListener("linkchange", () => tell("link", lab.link));
  lab.addEventListener("statechange", () => {
    // Before the state, so that whoever waits for that finds the report.
    if (lab.state !== "running" && lab.report) model.send({ report: JSON.stringify(lab.report) });
    tell("state", lab.state);
  });
  model.on("change:link", follow);
  follow();
  el.append(lab);
  return () => {
    model.off("change:link", follow);
    lab.remove();
  };
}

export default { render };
