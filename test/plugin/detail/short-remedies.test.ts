import { expect, test } from "vitest";
import { between, squareColumn } from "../../../samples/layout.ts";
import { LEVEL, messageOf, open } from "./frames.ts";

/** A beam between two columns, `axes` apart. With a nib it rests on their corbels. */
async function endsOf({ width, height, nibHeight = 0, axes, kN, concrete = "C35/45" }) {
  const columns = [0, axes].map((x) => squareColumn(`C${x}`, [x, 0], 500, LEVEL));
  const nib = { height: nibHeight, length: 300 };
  const corbel = (x: number) => ({
    name: "Corbel",
    min: [x, -250, LEVEL - nibHeight - 325],
    max: [x + 300, 250, LEVEL - nibHeight],
  });
  const beam = { tag: "B1", section: { width, height }, ...between(columns[0]!, columns[1]!, LEVEL) };
  const frame = nibHeight
    ? { columns, beams: [{ ...beam, daps: { start: nib, end: nib } }], blocks: [corbel(250), corbel(axes - 550)] }
    : { columns, beams: [beam] };
  return (await open(frame)).detail({ load: kN, choices: { concrete } }).ends;
}

const remediesOf = (end) => end.findings.flatMap(({ remedies = [] }) => remedies);

test("in short beams, each remedy passes when the model is changed and detailed again", async () => {
  const beams = [
    { width: 350, height: 550, axes: 2450, kN: 410 },
    { width: 400, height: 660, nibHeight: 325, axes: 2450, kN: 200 },
    { width: 350, height: 400, axes: 2200, kN: 350 },
    { width: 250, height: 350, axes: 2700, kN: 200 },
    { width: 250, height: 500, nibHeight: 250, axes: 2100, kN: 300 },
  ];
  let tried = 0;
  for (const beam of beams) {
    for (const [i, end] of (await endsOf(beam)).entries()) {
      for (const { kind, value, text } of remediesOf(end)) {
        const change = { beam: value, concrete: { concrete: value }, load: { kN: value } }[kind];
        if (!change) continue;
        const changed = await endsOf({ ...beam, ...change });
        expect(changed[i]!.status, `${JSON.stringify(beam)}: ${text}`).not.toBe("failed");
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(4);
}, 120_000);

test("a remedy that only a longer beam would have is told as such, and is no data", async () => {
  const beam = { width: 400, height: 300, kN: 350 };
  const [long] = await endsOf({ ...beam, axes: 7000 });
  const [short] = await endsOf({ ...beam, axes: 1600 });
  expect(remediesOf(long).length).toBeGreaterThan(0);
  expect(remediesOf(short)).toEqual([]);
  expect(messageOf(short!, "remedy")).toMatch(/^With a beam height of \d+ mm, the beam would still be too short/);
});

test("a section that needs a deeper nib says how deep", async () => {
  const [end] = await endsOf({ width: 300, height: 550, nibHeight: 220, axes: 7000, kN: 400 });
  const deeper = remediesOf(end).filter(({ kind, value }) => kind === "beam" && value.height > 550);
  expect(deeper.length).toBeGreaterThan(0);
  for (const { value, text } of deeper) expect(text).toContain(`the nib growing with it to ${value.height - 330} mm`);
});
