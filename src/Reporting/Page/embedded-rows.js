// A report has no server to ask, so these answer the heat map's and the table's questions from the columns in the file.
// PageTwinTests holds the surface to the server's.

/**
 * @param {EmbeddedRows} rows
 * @param {number} index
 * @returns {Row}
 */
export const rowAt = (rows, index) => Object.fromEntries(Object.entries(rows.values).map(([name, values]) => [name, values[index]]));

/**
 * @param {EmbeddedRows} rows
 * @param {SurfaceQuestion} question
 * @param {number[]} preferred Scenarios to name as a cell's example, where it has one of them.
 * @returns {HeatCell[]}
 */
export function surfaceCells(rows, { metric, x, y, fixed }, preferred) {
  const held = fixed.map(({ input, level }) => ({ levels: rows.levels[input.name], wanted: input.levels.indexOf(level) }));
  const [across, up] = [rows.levels[x.name], y && rows.levels[y.name]];
  const { scenario, error, [metric.name]: values } = rows.values;
  /** @type {Map<number, HeatCell>} */
  const cells = new Map();
  for (let i = 0; i < scenario.length; i++) {
    const row = up?.[i] ?? 0;
    if (across[i] < 0 || row < 0 || held.some(({ levels, wanted }) => levels[i] !== wanted)) {
      continue;
    }
    const place = row * x.levels.length + across[i];
    const cell = cells.get(place) ?? {
      x: x.levels[across[i]].value, y: y?.levels[row].value ?? null,
      count: 0, mean: null, min: null, max: null, nulls: 0, failed: 0, scenario: Number(scenario[i]),
    };
    cells.set(place, cell);
    if (error[i] !== null) {
      cell.failed++;
      continue;
    }
    if (cell.count + cell.nulls === 0 || preferred.includes(Number(scenario[i]))) {
      cell.scenario = Number(scenario[i]);
    }
    add(cell, values[i]);
  }
  return [...cells.values()];
}

/**
 * @param {HeatCell} cell
 * @param {Value} found
 */
function add(cell, found) {
  if (found === null) {
    cell.nulls++;
    return;
  }
  const value = Number(found);
  cell.count++;
  cell.mean = (cell.mean ?? 0) + (value - (cell.mean ?? 0)) / cell.count;
  cell.min = Math.min(cell.min ?? value, value);
  cell.max = Math.max(cell.max ?? value, value);
}

/**
 * @param {EmbeddedRows} rows
 * @param {RowsQuestion} question
 * @returns {RowsShown}
 */
export function rowPage(rows, { sort, descending, offset, limit }) {
  const values = rows.values[sort];
  const sign = descending ? -1 : 1;
  const order = [...values.keys()].sort((i, j) => {
    const [a, b] = [values[i], values[j]];
    // Nulls come last either way, as they do from the server.
    return a === null || b === null ? Number(a === null) - Number(b === null) : a < b ? -sign : a > b ? sign : 0;
  });
  return { total: order.length, rows: order.slice(offset, offset + limit).map(index => rowAt(rows, index)) };
}

/** @param {EmbeddedRows} rows */
export function csv(rows) {
  const escaped = new Map(Object.entries(rows.csv_cells));
  /** @param {Value} value */
  const field = value => (typeof value === "string" && escaped.get(value)) || String(value ?? "");
  const columns = Object.values(rows.values);
  const lines = [Object.keys(rows.values), ...columns[0].map((_, i) => columns.map(values => field(values[i])))];
  return `\ufeff${lines.map(line => line.join(",")).join("\r\n")}\r\n`;
}
