import { expect, test } from "vitest";
import { assign } from "./fixtures.ts";

/** The load at the start of B1, and its findings. */
async function outcome(title, ...rows) {
  const { ends } = await assign([`Beam,${title},Reaction (kN)`, ...rows.map((row) => `B1,${row}`)].join("\n"), {
    load: 50,
  });
  return [
    ends[0].load && ends[0].load.value / 1e3,
    ...ends[0].findings.map(({ severity, code }) => `${severity} ${code}`),
  ];
}

const REFUSED = [undefined, "error no-design-load"];

test.each(
  "Case|Load case|Output Case|LC|Load Case/Combo|Combination|Limit state|Lastfall|Load type|ULS/SLS".split("|"),
)("a column called %s is read", async (title) => expect(await outcome(title, "SLS,130")).toEqual(REFUSED));

test.each("Dead|LL|Gk|Q|G+Q|1.0G+1.0Q|1.2 Dead|Self-weight|SLS2|Quasi-permanent|Not factored|Design SLS".split("|"))(
  "%s is no design load, and --load does not stand in",
  async (name) => expect(await outcome("Case", `${name},80`)).toEqual(REFUSED),
);

test.each(["ULS", "ULS2 wind", "1.35G+1.5Q", "1.2 Dead + 1.6 Live"])(
  "%s is used beside single actions",
  async (name) => {
    expect(await outcome("Case", "Dead,80", `${name},183`, "Wind,-20", "Snow,0")).toEqual([
      183,
      "note load-row-not-design",
    ]);
  },
);

test("each row that is passed over is reported", async () => {
  const { messages } = await assign("Beam,Case,Load\nB1,Dead,80\nB1,ULS,183\nB1,Live,50");
  expect(messages).toEqual([
    expect.stringMatching(/row 2 is not used: "Dead"/),
    expect.stringMatching(/row 4 .*"Live"/),
  ]);
});

test("a service load above the design load is doubted", async () => {
  expect(await outcome("Case", "SLS,130", "ULS,100")).toEqual([100, "warning design-load-exceeded"]);
});

test("a case that does not say what it is", async () => {
  const assumed = "warning load-assumed-factored";
  expect(await outcome("Case", "101,60")).toEqual([60, assumed]);
  expect(await outcome("Case", "101,60", "ULS,90")).toEqual([90]);
  expect(await outcome("Case", "Dead,80", "Crane,100")).toEqual(REFUSED);
  expect(await outcome("Case", "Dead,80", "COMB1,110")).toEqual([110, assumed, "note load-row-not-design"]);
});

test("a second column may give the limit state", async () => {
  expect(await outcome("Combination,Limit state", "CO1,SLS,130")).toEqual(REFUSED);
});

test.each(["SDL (kN)", "Sk", "Snow", "Gk2", "Wind (kN)"])(
  "a column %s beside Gk and Qk fails its row",
  async (title) => {
    const errorsWith = async (value: number) => {
      const { ends } = await assign(`Tag,Gk,Qk,${title}\nB1,70,30,${value}`);
      return ends[0].findings.filter(({ severity }) => severity === "error").map(({ code }) => code);
    };
    expect([await errorsWith(25), await errorsWith(0)]).toEqual([["bad-load"], []]);
  },
);

test("numbered parts are not offered as the design reaction", async () => {
  await expect(assign("Tag,Gk1 (kN),Gk2 (kN),Qk (kN)\nB1,70,40,30")).rejects.toThrow(
    /the title of the design reaction/,
  );
});
