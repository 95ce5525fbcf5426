import { weighted } from "../../calc/actions/action.ts";
import { combining, designCombinations, designValue, quasiPermanent } from "../../calc/actions/combination.ts";
import { areaFactor, storeyFactor } from "../../calc/actions/reduction.ts";
import { evenLoad, reactionsOf } from "../../calc/span/statics.ts";
import { StatedLoads } from "../../plugin/load-path/stated-loads.ts";
import { rows as rowsWithin, type Source } from "./row.ts";

const rows: typeof rowsWithin = (where, figures, why) => rowsWithin(where, figures, why, 0.002);

/** The value of one expression, with the imposed load leading. */
function by(expression: string, annex, action, reduction?) {
  const all = designCombinations(combining(annex, expression === "6.10" ? "6.10" : "6.10ab"), reduction);
  return weighted(action, all.find(({ name }) => name.split(",")[0] === expression)!.factors);
}

const uk = combining("UK", "6.10");
const en = combining("EN", "6.10");

// The book counts the roof's 42 kN with the floors.
const column = { permanent: 5553.6, B: 2237.5 + 42 };
const alpha_n = () => storeyFactor(uk, "B", 8);
const floor = { permanent: (3.8 + 1.5) * 7.2 + 6, B: 3 * 7.2 };
const OWN = "No published example: a second calculation made for this project";

function onLedge() {
  const stated = new StatedLoads({ floors: [{ gk: 5.3, qk: 3, selfWeight: 3.8 }] }, "EN");
  const identity = { globalId: "", tag: "", marks: [], name: "", material: "" };
  return (stated.onSlab({ element: { identity }, shelves: [] } as never)!.inErection * 7200) / 2;
}
const atEnd = (w: number) => reactionsOf({ L: 7200, lines: [evenLoad(w, 0, 7200)], points: [] })[0];
const V_end = () => atEnd(onLedge() + designValue({ permanent: 6 }, designCombinations(en)));

export const ACTIONS: Source = {
  source: "EN 1990 and EN 1991-1-1: loads and their combinations",
  rows: [
    ...rows("Concrete Centre, Worked Examples for Eurocode 2, 5.4", [
      ["α_n", 0.6, "", alpha_n],
      ["N by (6.10)", 9555.3, "kN", () => by("6.10", "UK", column, alpha_n)],
      ["N by (6.10b)", 9000, "kN", () => by("6.10b", "UK", column, alpha_n)],
    ]),
    {
      where: "Concrete Centre, Worked Examples for Eurocode 2, 5.4",
      quantity: "N by (6.10a)",
      printed: 8933.4,
      right: 9890.8,
      unit: "kN",
      why: "The book applies α_n together with ψ₀, which EN 1991-1-1 3.3.2(2) rules out",
      computed: () => by("6.10a", "UK", column, alpha_n),
    },
    ...rows("EngineeringTools, load takedown (UK)", [
      ["E by (6.10)", 97.65, "kN/m", () => by("6.10", "UK", { permanent: 49, B: 21 })],
      ["E by (6.10a)", 88.2, "kN/m", () => by("6.10a", "UK", { permanent: 49, B: 21 })],
      ["E by (6.10b)", 92.7, "kN/m", () => by("6.10b", "UK", { permanent: 49, B: 21 })],
    ]),
    ...rows(
      "An inner beam under 7.2 m of office",
      [
        ["w by (6.10)", 92.016, "kN/m", () => by("6.10", "EN", floor)],
        ["w by (6.10a)", 82.296, "kN/m", () => by("6.10a", "EN", floor)],
        ["w by (6.10b), EN", 83.074, "kN/m", () => by("6.10b", "EN", floor)],
        ["w by (6.10b), NO", 85.392, "kN/m", () => by("6.10b", "NO", floor)],
        ["w by (6.10b), UK", 87.545, "kN/m", () => by("6.10b", "UK", floor)],
        ["w, quasi-permanent", 50.64, "kN/m", () => weighted(floor, quasiPermanent(en, 0))],
        ["α_A, EN", 0.6929, "", () => areaFactor(en, "B", 7.2 ** 2)],
        ["α_A, UK", 0.94816, "", () => areaFactor(uk, "B", 7.2 ** 2)],
        ["α_n for 5 storeys, EN", 0.82, "", () => storeyFactor(en, "B", 5)],
        ["α_n for 5 storeys, UK", 0.6, "", () => storeyFactor(uk, "B", 5)],
      ],
      OWN,
    ),
    ...rows(
      "A ledge beam with planks on one side",
      [
        ["w on the ledge", 23.868, "kN/m", onLedge],
        ["T at each end", 22.34, "kNm", () => atEnd(260 * onLedge()) / 1e6],
        ["V at each end", 115.08, "kN", () => V_end() / 1e3],
        ["Offset of the reaction", 194.12, "mm", () => atEnd(260 * onLedge()) / V_end()],
      ],
      OWN,
    ),
  ],
};
