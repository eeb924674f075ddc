import { unsafeCSS } from "lit";
import text from "./base.css";

/** What every element shares: buttons, fields, tables and the grid of figures. */
export const base = unsafeCSS(text);
