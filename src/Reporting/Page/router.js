import { address } from "./address.js";
import { fill, heading, main } from "./dom.js";
import { warning } from "./parts.js";

/** @import { Child } from "./dom.js" */

/**
 * Shows the view that the address names, now and whenever it changes.
 * @param {(view: URLSearchParams, left: AbortSignal) => Promise<Child>} render The signal fires when the reader leaves the view.
 */
export function route(render) {
  let visit = new AbortController();

  /** @param {boolean} navigated */
  async function show(navigated) {
    visit.abort();
    const { signal } = visit = new AbortController();
    main.ariaBusy = "true";
    const content = await render(address(), signal).catch(error => [heading("", "This cannot be shown"), warning(error)]);
    if (signal.aborted) {
      return;
    }
    fill(main, content);
    main.ariaBusy = "false";
    const title = main.querySelector("h1");
    document.title = `${title?.textContent} · PmProd`;
    if (navigated) {
      scrollTo(0, 0);
      title?.focus({ preventScroll: true });
    }
  }

  addEventListener("hashchange", () => show(true));
  addEventListener("beforeprint", fitToPaper);
  show(false);
}

function fitToPaper() {
  const paperWidth = 680;
  document.body.style.setProperty("--screen-width", `${main.offsetWidth}px`);
  document.body.style.setProperty("--print-zoom", String(Math.min(1, paperWidth / main.offsetWidth)));
}
