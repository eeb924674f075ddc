/** `covary-editor.js`: the lesson editor and the form of a sweep. It has its own wasm instance. */

import init from "../../build/wasm/covary.js";
import { FURTHER } from "../shared/further-slot.ts";
import { Draft } from "./editor/draft.ts";
import "./editor/element.ts";
import { renderSweepForm } from "./workbench/form.ts";
import { SweepPlan } from "./workbench/plan.ts";

const contents = { init, Draft, SweepPlan, renderSweepForm };

export type EditorFile = typeof contents;

FURTHER.contents["covary-editor.js"] = contents;
