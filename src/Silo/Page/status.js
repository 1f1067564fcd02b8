import { h } from "./dom.js";
import { capital } from "./format.js";

/** @param {StudyStatus} status */
export const done = status => status.solved + status.reused + status.failed;

/** @param {StudyStatus} status */
export const stateBadge = ({ state }) => h("span", { class: `state ${state}` }, capital(state));

/** @param {StudyStatus} status */
export const progressBar = status => h("progress", { value: done(status), max: status.total, "aria-label": "Scenarios done" });
