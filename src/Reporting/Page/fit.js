import { fill, heading, main } from "./dom.js";
import { embeddedData } from "./embedded.js";
import { fitCards } from "./fit-cards.js";

/** @type {FitView} */
const fit = await embeddedData();
fill(main, heading("Fitted from a log", fit.title), fitCards(fit));
