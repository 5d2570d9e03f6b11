import { groupBy, theBest } from "../../base/lists.js";
import { counted, rounded } from "../../base/words.js";
import type { Scene } from "../../scene/schema.js";
import { readMeasure } from "../../study/day-measures.js";
import { type SweepPlan, type SweepRow, type SweepRun, sweepRows } from "../../study/sweep.js";
import { brief } from "../colours.js";
import { csvRow } from "../csv.js";
import { lines } from "./charts.js";
import { toneOf } from "./counts-report.js";
import { figure, type Report, section, sideBySide, small, table } from "./page.js";

const TITLES: Record<string, string> = {
  r2Log: "R² on logarithms",
  r2: "R², raw",
  r2CubeRoot: "R² on cube roots",
  spearman: "Spearman",
  cumulativeIsovist: "Cumulative isovist",
  coverage: "Coverage",
  arrived: "Share arrived",
  detour: "Detour",
  length: "Metres walked",
  agents: "Agents",
};

function titleOf(name: string): string {
  const measure = readMeasure(name);
  return measure ? `${measure.title}${measure.unit && `, ${measure.unit}`}` : TITLES[name];
}

const MOST_PRINTED = 30;
const MOST_SERIES = 12;

const describe = (setting: SweepRow["setting"]): string =>
  Object.entries(setting)
    .map(([name, value]) => `${name} ${value}`)
    .join(", ");
const withError = ({ mean, error }: SweepRow["figures"][string]): string =>
  brief(mean) + (Number.isFinite(error) ? ` ± ${Number(error.toPrecision(2))}` : "");

export function sweepReport(
  scene: Scene,
  plan: SweepPlan,
  runs: readonly SweepRun[],
  notes: string[],
): Report<{ rows: SweepRow[]; notes: string[] }> {
  const rows = sweepRows(plan, runs);
  const varied = Object.keys(plan.vary);
  const names = Object.keys(rows[0].figures);
  const telling = names.filter(
    (name) => name !== "agents" && new Set(rows.map(({ figures }) => figures[name].mean)).size > 1,
  );
  // Where a service, a ride or the demand for them is varied, the question is how long people wait.
  const waits = telling.filter((name) => readMeasure(name)?.kind === "mean_wait");
  const ownWait = waits.find((name) => varied.some((each) => each.startsWith(`${readMeasure(name)?.owner}.`)));
  const isOfItems = varied.some((name) => name.includes(".")) || waits.length > 0;
  const lead =
    (telling[0] === "r2Log"
      ? undefined
      : (ownWait ?? (isOfItems ? telling.find((name) => name === "time") : undefined))) ??
    telling[0] ??
    names[0];
  const isCost = readMeasure(lead) !== undefined;
  const beside = isCost
    ? [
        "time",
        ...(ownWait ? ["max_queue", "waiting"].map((kind) => ownWait.replace(/mean_wait$/, kind)) : waits.slice(0, 2)),
      ]
    : [];
  const [top, bottom] = (isCost ? [-1, 1] : [1, -1]).map((sign) =>
    theBest(rows, ({ figures }) => (Number.isNaN(figures[lead].mean) ? -Infinity : sign * figures[lead].mean)),
  );
  const unit = isCost ? ` ${readMeasure(lead)?.unit}`.trimEnd() : "";
  const noise = 2 * Math.hypot(top.figures[lead].error, bottom.figures[lead].error);
  const tableOf = (figures: string[], shown: SweepRow[]) => ({
    header: [...varied, ...figures.map(titleOf)],
    rows: shown.map((row) => [
      ...varied.map((name) => String(row.setting[name])),
      ...figures.map((name) => withError(row.figures[name])),
    ]),
  });

  // The parameter with the most values runs along the axis, and the others make the lines.
  const along = theBest(varied, (name) => (name === "brain" ? 0 : plan.vary[name].length));
  const isNumeric = plan.vary[along].every((value) => typeof value === "number");
  const plots = telling
    .filter((name) => !["r2", "r2CubeRoot", "spearman"].includes(name))
    .filter((name) => !readMeasure(name)?.owner || waits.includes(name))
    .sort((a, b) => Number(b === lead) - Number(a === lead))
    .map((name) => {
      const points = rows.map(({ setting: { [along]: x, ...others }, figures }) => ({
        series: describe(others).replace(/^brain /, ""),
        x: isNumeric ? Number(x) : String(x),
        y: figures[name].mean,
        error: figures[name].error,
      }));
      return figure(
        lines(
          points.toSorted((a, b) => (isNumeric ? Number(a.x) - Number(b.x) : 0)),
          along,
          titleOf(name),
        ),
      );
    });
  const csv = [
    [...varied, "replicates", ...names.flatMap((name) => [name, `${name}_se`])],
    ...rows.map(({ setting, figures }) => [
      ...varied.map((name) => (typeof setting[name] === "number" ? setting[name] : String(setting[name]))),
      plan.replicates,
      ...names.flatMap((name) => [rounded(figures[name].mean, 6), rounded(figures[name].error, 6)]),
    ]),
  ];
  return {
    title: `${scene.name}: a sweep of ${varied.join(" and ")}`,
    verdict: {
      tone: lead === "r2Log" ? toneOf(top.figures[lead].mean) : "fair",
      headline:
        telling.length > 0
          ? `${readMeasure(lead)?.title ?? TITLES[lead]} is ${isCost ? "lowest" : "highest"} with ${describe(top.setting)}.`
          : "The settings make no difference to any figure.",
      details: [
        `It is ${withError(top.figures[lead])}${unit} there, and ${isCost ? "highest" : "lowest"}, at ${withError(bottom.figures[lead])}${unit}, with ${describe(bottom.setting)}.`,
        ...(Math.abs(top.figures[lead].mean - bottom.figures[lead].mean) < noise
          ? ["That difference is within the noise between runs."]
          : []),
        ...(lead === "r2Log"
          ? ["The best of many settings flatters itself; calibrate gives a cross-validated figure."]
          : []),
      ],
    },
    summary: tableOf([...new Set([lead, ...beside])], rows.slice(0, MOST_PRINTED)),
    notes,
    sections: [
      rows.length / plan.vary[along].length <= MOST_SERIES &&
        plots.length > 0 &&
        section("The curves", sideBySide(plots)),
      section(
        "The figures",
        [...groupBy(names, (name) => readMeasure(name)?.owner).values()].map((own) => table(tableOf(own, rows))),
        small(`Means of ${counted(plan.replicates, "run")}, ± one standard error. Every setting has the same seeds.`),
      ),
    ],
    scenes: { "Before varying": scene },
    data: { rows, notes },
    files: { "sweep.csv": csv.map(csvRow).join("") },
  };
}
