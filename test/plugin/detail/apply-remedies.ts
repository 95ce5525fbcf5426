import { toLocal, toParent } from "../../../geometry/frame.ts";
import { endId } from "../../../geometry/pieces/loaded-end.ts";
import { meshBounds } from "../../../geometry/solid/triangles.ts";
import { Solver } from "../../../geometry/solve/solver.ts";
import { survey } from "../../../geometry/survey/survey.ts";
import { distance } from "../../../geometry/vector.ts";
import { Detailer } from "../../../plugin/detail/detailer.ts";
import { withEdits } from "../../../plugin/detail/edits.ts";
import { NO_TABLE } from "../../../plugin/input/loads/table.ts";

// Remedies are applied as a user would: edits are made, and members are drawn again and measured again. None of the
// code that changes a request for a trial is used.

/** Remedies whose members lie further apart than this are applied in one run. */
const APART = { inPlan: 9000, inHeight: 2500 };

function moved(element, frame, move) {
  const positions = element.mesh.positions.slice();
  for (let i = 0; i < positions.length; i += 3)
    positions.set(toParent(frame, move(toLocal(frame, [...positions.subarray(i, i + 3)]))), i);
  return { ...element, mesh: { ...element.mesh, positions } };
}

function grownBeam(element, { frame, section, nib }, { width, height }) {
  const [out, down] = [(width - section.webWidth) / 2, height - section.height];
  const isLow = (z) => z < 30 - section.height || (nib && Math.abs(z + nib.height) < 1);
  const aside = (y) => (Math.abs(y) > section.webWidth / 2 - 30 ? y + Math.sign(y) * out : y);
  return moved(element, frame, ([x, y, z]) => [x, aside(y), isLow(z) ? z - down : z]);
}

function grownColumn(element, { frame, outline }, text) {
  const by = Number(/column (\d+) mm/.exec(text)[1]);
  const [u, v] = [0, 1].map((axis) => 1 + by / (2 * Math.max(...outline.map((corner) => corner[axis]))));
  return moved(element, frame, ([x, y, z]) => [u * x, v * y, z]);
}

/** Any bar that passes through a member's box is one of its bars. */
function withoutBarsIn(bars, { mesh }) {
  const { min, max } = meshBounds(mesh);
  const meets = (points) =>
    [0, 1, 2].every(
      (i) => points.some((point) => point[i] > min[i] - 20) && points.some((point) => point[i] < max[i] + 20),
    );
  return bars.filter(({ bar }) => !bar?.path.some(({ from, to }) => meets([from, to])));
}

/** `job` is changed in place. */
function apply(job, end, remedy) {
  const { kind, value, text, edits, support: second } = remedy;
  const { measured } = end;
  const { beamId, support } = measured;
  function redraw(id, change = (element) => element) {
    job.elements.set(id, change(job.elements.get(id)));
    job.bars = withoutBarsIn(job.bars, job.elements.get(id));
  }
  if (edits) for (const [id, edit] of Object.entries(edits)) job.edits[id] = { ...job.edits[id], ...edit };
  else if (kind === "beam") redraw(beamId, (element) => grownBeam(element, measured, value));
  else if (kind === "supportingBeam") redraw(support.id, (element) => grownBeam(element, support.beam, value));
  else if (kind === "column") redraw(support.id, (element) => grownColumn(element, support.column, text));
  else if (kind === "bars") redraw(value === "beam" ? beamId : support.id);
  else if (kind === "concrete") {
    for (const id of remedy.members.map((member) => (member === "beam" ? beamId : support.id)))
      job.elements.set(id, { ...job.elements.get(id), concreteClass: value });
  } else if (kind === "opening") job.closed.push([measured, value]);
  else if (kind === "loadShare") job.shares.set(beamId, value);
  else throw new Error(`No way to apply ${text}`);
  if (second) apply(job, end, second);
}

/** An opening is taken out of the measured beam, since a mesh cannot be filled in. */
function withOpeningsClosed(ends, closed) {
  return ends.map((end) => {
    const [at, reach] = closed.find(([{ beamId }]) => beamId === end.beamId) ?? [];
    if (!at) return end;
    const isFar = ({ frame, profile, depth }) =>
      profile.every((corner) =>
        [0, depth].every(
          (level) => toLocal(at.frame, toParent(end.frame, toParent(frame, [...corner, level])))[0] >= reach,
        ),
      );
    return { ...end, voids: end.voids.filter(isFar), midVoids: end.midVoids?.filter(isFar) };
  });
}

/** Each beam gets its own rows, at its share of the loads that it was given. */
function withShares(inputs, before, shares) {
  const ends = before.ends.filter(({ measured, load }) => load && shares.has(measured.beamId));
  if (ends.length === 0) return inputs;
  const rows = ends.map(({ beam, measured }) => {
    const share = shares.get(measured.beamId);
    const load = inputs.lineLoad
      ? { isLineLoad: true, value: share * inputs.lineLoad }
      : { end: measured.end, value: share * 1e3 * inputs.load };
    return { origin: "a remedy", keys: { globalId: beam.globalId }, findings: [], ...load };
  });
  return { ...inputs, table: { ...NO_TABLE, rows } };
}

function areApart(a, b) {
  const pointsOf = ({ end: { measured } }) =>
    [0, 0.5, 1].map((share) => toParent(measured.frame, [share * measured.length, 0, 0]));
  const isFar = (p, q) => distance([p[0], p[1], 0], [q[0], q[1], 0]) > APART.inPlan;
  const isOneColumn = a.end.measured.support.id === b.end.measured.support.id;
  const inOtherStorey = (p, q) => Math.abs(p[2] - q[2]) > APART.inHeight && !a.isOfColumn && !b.isOfColumn;
  return !isOneColumn && pointsOf(a).every((p) => pointsOf(b).every((q) => isFar(p, q) || inOtherStorey(p, q)));
}

function batchesOf(offers) {
  const batches = [];
  for (const offer of offers) {
    const batch = batches.find((others) => others.every((other) => areApart(offer, other)));
    if (batch) batch.push(offer);
    else batches.push([offer]);
  }
  return batches;
}

const passes = ({ status }) => status === "ok" || status === "warning";

/** Applies every remedy that a run offers. It returns them, and what went wrong with each that did not hold. */
export function applyEveryRemedy({ model, survey: surveyed }, inputs, edits = {}) {
  const solver = new Solver();
  const first = new Detailer(model, surveyed, solver);
  const before = first.detail(withEdits(first, inputs, edits));
  const subjects = (detailing) => [...detailing.ends, ...(detailing.pieces ?? [])];
  const offers = subjects(before).flatMap((subject) =>
    subject.findings
      .flatMap(({ remedies = [] }) => remedies)
      .map((remedy) => {
        const isOfColumn = /column/i.test(JSON.stringify(remedy));
        return { subject, end: subject.ends?.[0] ?? subject, remedy, isOfColumn };
      }),
  );
  const faults = batchesOf(offers).flatMap((batch) => {
    const elements = new Map(model.elements.map((element) => [element.id, element]));
    const job = { elements, bars: model.bars, edits: { ...edits }, closed: [], shares: new Map() };
    for (const { end, remedy } of batch) apply(job, end, remedy);
    const changed = { ...model, elements: [...elements.values()], bars: job.bars };
    const isRedrawn = changed.elements.some(({ mesh }, i) => mesh !== model.elements[i].mesh);
    const measured = isRedrawn ? survey(changed.elements, model.unread) : surveyed;
    // A larger beam is offered on the same bearing.
    const seats = new Map(surveyed.ends.filter(({ support }) => support.patch).map((end) => [endId(end), end.support]));
    const seated = measured.ends.map((end) => ({ ...end, support: seats.get(endId(end)) ?? end.support }));
    const detailer = new Detailer(changed, { ...measured, ends: withOpeningsClosed(seated, job.closed) }, solver);
    const given = withEdits(detailer, withShares(inputs, before, job.shares), job.edits);
    const after = new Map(subjects(detailer.detail({ ...given, remedies: false })).map((each) => [each.id, each]));
    const storyOf = ({ id, beam }) => {
      const { status, findings } = after.get(id) ?? { status: "gone", findings: [] };
      const why = findings.find(({ severity }) => severity === "error") ?? findings[0];
      return `${beam.tag} ${id.split("/")[1] ?? "span"} is ${status}: ${why?.message}`;
    };
    const isWell = ({ id }) => after.has(id) && passes(after.get(id));
    const unmended = batch.filter(({ subject }) => !isWell(subject));
    const harmed = subjects(before).filter((each) => passes(each) && !isWell(each));
    return [
      ...unmended.map(
        ({ subject, remedy }) => `With ${remedy.text} ${remedy.support?.text ?? ""}, ${storyOf(subject)}`,
      ),
      ...harmed.map((each) => `The neighbour ${storyOf(each)}`),
    ];
  });
  return { remedies: offers.map(({ remedy }) => remedy), faults };
}
