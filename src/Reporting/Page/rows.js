import { address, recall, remember } from "./address.js";
import { card, fill, h, note } from "./dom.js";
import { capital, count, number, valueText } from "./format.js";
import { conditionField, slot } from "./parts.js";

const pageSize = 20;

/**
 * Every scenario, a page at a time, so that the size of the study does not matter.
 * @param {StudySource} source
 * @returns {Part}
 */
export function rowsCard(source) {
  const { columns, is_list: isList } = source.outline;
  const view = address();
  const question = {
    sort: recall("sort", columns).name, descending: view.has("descending"), where: source.takesConditions ? view.get("where") ?? "" : "",
    offset: Math.max(0, Math.trunc(Number(view.get("offset"))) || 0), limit: pageSize,
  };

  /** @param {Partial<RowsQuestion>} change */
  function ask(change) {
    Object.assign(question, { offset: 0 }, change);
    remember("sort", question.sort);
    remember("descending", question.descending ? "1" : "");
    remember("where", question.where);
    remember("offset", question.offset ? `${question.offset}` : "");
    refresh();
  }

  const headers = columns.map(column => h("th", { scope: "col", class: alignment(column) },
    h("button", { title: column.name, onclick: () => ask({ sort: column.name, descending: question.sort === column.name && !question.descending }) },
      capital(column.label), h("small", {}, column.unit))));
  const [body, position, downloads] = [h("tbody"), note(), h("div", { class: "row no-print" })];
  const previous = h("button", { onclick: () => ask({ offset: Math.max(0, question.offset - pageSize) }) }, "Previous");
  const next = h("button", { onclick: () => ask({ offset: question.offset + pageSize }) }, "Next");
  const content = [
    h("div", { class: "scroll", tabindex: 0 }, h("table", { class: "rows" }, h("thead", {}, h("tr", {}, headers)), body)),
    h("div", { class: "row spread" }, h("div", { class: "row" }, previous, next, position), downloads),
  ];

  const { element, refresh } = slot(async () => {
    const { sort, descending, offset, where } = question;
    const page = await source.rows({ ...question });
    headers.forEach((header, i) => header.ariaSort = columns[i].name !== sort ? null : descending ? "descending" : "ascending");
    fill(body, page.rows.map(row => tableRow(row, columns, source.scenarioLink(Number(row.scenario)))));
    fill(position, page.rows.length === 0 ? "No rows" : `${number(offset + 1)} to ${number(offset + page.rows.length)} of ${count(page.total, "row")}`);
    fill(downloads, source.downloads(where));
    [previous.disabled, next.disabled] = [offset === 0, offset + pageSize >= page.total];
    return content;
  });
  const filter = source.takesConditions && conditionField("Only rows where", question.where, where => ask({ where }));
  const title = isList ? "The machines" : "The scenarios";
  return { element: card(title, filter && h("div", { class: "controls" }, filter.element), note(source.leftOut), element), refresh };
}

/** @param {Column} column */
const alignment = column => column.kind === "text" ? null : "number";

/**
 * @param {Row} row
 * @param {Column[]} columns
 * @param {string} link
 */
function tableRow(row, columns, link) {
  const [first, ...rest] = columns;
  return h("tr", { onclick: event => event.target instanceof HTMLAnchorElement || (location.hash = link) },
    h("td", { class: "number" }, h("a", { href: link }, `${row[first.name]}`)),
    rest.map(column => {
      const value = row[column.name];
      // A failed row has no results at all, which is not the same as "never".
      const text = value === null && row.error !== null ? "" : valueText(column, value);
      return h("td", { class: `${alignment(column) ?? ""} ${value === null ? "absent" : ""}`, title: typeof value === "string" && value },
        column.name === "label" ? h("a", { href: link }, text) : text);
    }));
}
