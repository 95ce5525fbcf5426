import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import { type Zippable, zipSync } from "fflate";
import type { CheckedBar, CheckResult } from "../../detail/check.ts";
import type { IfcOptions } from "../../ifc/write/write-ifc.ts";
import type { Review } from "../../job/review.ts";
import type { DetailedEnd, Detailing } from "../../model/detailing.ts";
import type { OutputFile } from "../output-file.ts";
import { element, verbatim, type Xml, xmlBytes } from "../xml.ts";
import { checkTopics } from "./check-topics.ts";
import { type Comment, commentsOn, isSettled, NO_DATE } from "./comments.ts";
import { detailingTopics } from "./detailing-topics.ts";
import type { Spot, Topic } from "./topic.ts";
import { viewpoint } from "./viewpoint.ts";

const SNAPSHOT = "snapshot.png";

const MOST_VIEWPOINTS = 5;
const MOST_LINES = 200;

/** BCF advises against longer lists of components, which stall viewers. */
const MOST_SELECTED = 1000;

/** BCF 2.1, with a topic for each failed end and for each group of like clashes or warnings. */
export function bcfFile(detailing: Detailing, options: IfcOptions & { readonly review?: Review } = {}): OutputFile {
  const { project, ends } = detailing;
  const placeOf = ({ id, measured: { frame, section } }: DetailedEnd): string =>
    `${id} ${frame.origin.map(Math.round)} ${section.width} ${section.height}`;
  return archive(detailingTopics(detailing, options), () => [project.name, ...ends.map(placeOf)], options.review);
}

export function checkBcfFile(result: CheckResult, review?: Review): OutputFile {
  const placeOf = ({ id, bar, mesh }: CheckedBar): string =>
    `${id} ${(bar ? bar.path[0]!.from : mesh.positions.subarray(0, 3)).join()}`;
  return archive(checkTopics(result, review), () => [result.project.name, ...result.bars.map(placeOf)], review);
}

/** `describeModel` gives what tells this model from another of the same name, and stays when it is only saved again. */
function archive(topics: readonly Topic[], describeModel: () => readonly string[], review: Review = {}): OutputFile {
  const version = element("Version", [element("DetailedVersion", "2.1")], { VersionId: "2.1" });
  const files: Zippable = { "bcf.version": xmlBytes(version) };
  const model = topics.length > 0 ? guidOf(describeModel().join("\n")) : "";
  for (const [index, topic] of topics.entries()) {
    const [spots, description] = [viewsOf(topic), descriptionOf(topic)];
    // Those who keep topics never update a viewpoint whose Guid they know, so other content needs another.
    const cameras = spots.map((spot) => viewpoint("", spot).markup);
    const guid = guidOf([model, topic.key, topic.title, description, ...cameras].join("\n"));
    const status = isSettled(topic, review) ? "Closed" : "Open";
    const comments = commentsOn(topic, review).map((comment) => commentElement(guid, comment));
    files[guid] = folderOf(
      guid,
      [topicElement(topic, { guid, index, description, status }), ...comments],
      spots,
      topic.snapshot,
    );
  }
  // ZIP stores local time, so a local date gives the same bytes in every zone.
  const file = { name: "findings.bcf", chunks: [zipSync(files, { mtime: new Date(2000, 0, 1) })] };
  return topics.length > 0
    ? file
    : { ...file, note: "findings.bcf has no topic: no failure, warning or clash was found." };
}

function folderOf(guid: string, content: readonly Xml[], spots: readonly Spot[], snapshot: Uint8Array): Zippable {
  const views = spots.map((spot, i) => ({ spot, guid: guidOf(`${guid} ${i}`), name: `viewpoint${i || ""}.bcfv` }));
  const links = views.map(({ guid, name }, i) => {
    const picture = i === 0 ? [element("Snapshot", SNAPSHOT)] : [];
    return element("Viewpoints", [element("Viewpoint", name), ...picture], { Guid: guid });
  });
  const folder: Zippable = { "markup.bcf": xmlBytes(element("Markup", [...content, ...links])) };
  for (const view of views) folder[view.name] = xmlBytes(viewpoint(view.guid, view.spot));
  return { ...folder, [SNAPSHOT]: [snapshot, { level: 0 }] };
}

/** The first looks at the worst spot with the whole group selected. The others each show one more spot. */
function viewsOf({ spots }: Topic): Spot[] {
  const selected = [...new Set(spots.flatMap((spot) => spot.selected))].slice(0, MOST_SELECTED);
  return [{ ...spots[0]!, selected }, ...spots.slice(1, MOST_VIEWPOINTS)];
}

function descriptionOf(topic: Topic): string {
  const lines = topic.spots.slice(0, MOST_LINES).map(({ label }) => label);
  if (topic.spots.length > MOST_LINES) lines.push(`${topic.spots.length - MOST_LINES} more are in report.json.`);
  return `${topic.summary}\n\n${lines.join("\n")}`;
}

function topicElement(
  topic: Topic,
  { guid, index, description, status }: { guid: string; index: number; description: string; status: string },
): Xml {
  const content = [
    element("Title", [verbatim(topic.title)]),
    element("Priority", topic.type === "Warning" ? "Normal" : "High"),
    element("Index", String(index + 1)),
    ...topic.labels.map((label) => element("Labels", label)),
    element("CreationDate", NO_DATE),
    element("CreationAuthor", "Saddlebar"),
    element("Description", [verbatim(description)]),
  ];
  return element("Topic", content, { Guid: guid, TopicType: topic.type, TopicStatus: status });
}

function commentElement(topicGuid: string, { text, date }: Comment): Xml {
  const content = [element("Date", date), element("Author", "Reviewer"), element("Comment", [verbatim(text)])];
  return element("Comment", content, { Guid: guidOf(`${topicGuid} ${text}`) });
}

/** A version 8 UUID (RFC 9562) from a name. */
function guidOf(name: string): string {
  const hex = bytesToHex(sha256(utf8ToBytes(name)));
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*$/, "$1-$2-8$3-8$4-$5");
}
