import { card, h, note } from "./dom.js";
import { count } from "./format.js";
import { slot } from "./parts.js";

const [mostCauses, mostLinks] = [5, 8];

/**
 * @param {StudySource} source
 * @returns {Part}
 */
export function troubleCard(source) {
  const { element, refresh } = slot(async () => {
    const { failed, warned } = await source.trouble();
    return failed.total + warned.total === 0
      ? h("p", {}, "No scenario failed, and none has a warning.")
      : [causes(source, failed, "could not be solved"), causes(source, warned, "solved with a warning")];
  });
  return { element: card("Failures and warnings", element), refresh };
}

/**
 * @param {StudySource} source
 * @param {TroubleList} list
 * @param {string} fate
 */
function causes(source, list, fate) {
  /** @param {number[]} scenarios */
  const links = scenarios => note(
    scenarios.length === 1 ? "Scenario" : "Scenarios",
    scenarios.slice(0, mostLinks).flatMap((scenario, i) => [i ? ", " : " ", h("a", { href: source.scenarioLink(scenario) }, `${scenario}`)]),
    scenarios.length > mostLinks && ` and ${scenarios.length - mostLinks} more`);
  const items = list.causes.map(cause => h("li", {}, h("p", {}, cause.text), links(cause.scenarios)));
  return list.total > 0 && h("div", { class: "body" },
    h("h3", {}, `${count(list.total, "scenario")} ${fate}`),
    h("ul", { class: "causes" }, items.slice(0, mostCauses)),
    items.length > mostCauses && h("details", {},
      h("summary", {}, count(items.length - mostCauses, "more message")),
      h("ul", { class: "causes" }, items.slice(mostCauses))),
    list.listed < list.total && note(`These messages are those of the first ${count(list.listed, "scenario")}.`));
}
