// Reads a PlanTable: the policy as the maps draw it, and as a report looks today's action up in it.

// A threshold that was printed to four digits must read back as its own step.
const slack = 0.02;

/**
 * The steps of wear that are complete at an age or reading.
 * @param {AxisScale} scale
 * @param {number} value
 */
export const stepsAt = (scale, value) => Math.max(0, Math.floor((value - scale.from) / scale.step + slack));

/**
 * What a policy does with a machine that is up. Undefined if the table does not reach that far.
 * @param {PlanTable} table
 * @param {number} stock In units.
 * @param {number} steps Of wear.
 * @param {number} slot The period of the calendar.
 * @returns {{ action: Stretch["action"], quantity: number } | undefined}
 */
export function decide(table, stock, steps, slot) {
  const level = Math.round((stock - table.lowest_stock) / table.lot);
  const rows = table.row_at[slot];
  const row = rows[Math.floor(steps / table.age_stride)] ?? (table.last_age_holds ? rows.at(-1) : undefined);
  const stretch = row === undefined || level >= table.levels ? undefined : table.rows[row].findLast(({ from }) => from <= level);
  return stretch && {
    action: stretch.action,
    quantity: table.lot * (stretch.action === "partial" ? stretch.lots - (level - stretch.from) : stretch.lots),
  };
}
