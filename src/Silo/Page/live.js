import { address } from "./address.js";
import { fitPage } from "./fit-page.js";
import { launchPage } from "./launch.js";
import { route } from "./router.js";
import { scenarioPage } from "./scenario-page.js";
import { studyListPage } from "./study-list.js";
import { studyPage } from "./study-page.js";
import { whatIfPage } from "./what-if.js";

route(async (view, left) => {
  markNavigation();
  const [study, scenario] = [view.get("study"), view.get("scenario")];
  switch (view.get("view")) {
    case "fit":
      return fitPage(left);
    case "new":
      return launchPage(left);
    case "what-if":
      return whatIfPage(study, scenario, left);
    default:
      return study === null ? studyListPage(left) : scenario === null ? studyPage(study, left) : scenarioPage(study, scenario, left);
  }
});

function markNavigation() {
  for (const anchor of document.querySelector("nav")?.querySelectorAll("a") ?? []) {
    anchor.ariaCurrent = new URLSearchParams(anchor.hash.slice(1)).get("view") === address().get("view") ? "page" : null;
  }
}
