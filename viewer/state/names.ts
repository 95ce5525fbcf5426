import type { Section } from "../../geometry/survey/beam-end.ts";
import type { ClashItem, ClashKind } from "../../plugin/job/clash-items.ts";
import { endTitle, memberTitle } from "../../plugin/model/names.ts";

export const KIND_NAMES: Readonly<Record<ClashKind, string>> = {
  overlap: "Overlap",
  duplicate: "Duplicate",
  cover: "Cover",
  rule: "Rule",
  spacing: "Spacing",
};

export function clashTitle({ kind, depth, rule }: ClashItem): string {
  if (rule) return `Rule: ${rule.code.replaceAll("-", " ")}`;
  if (kind === "duplicate") return KIND_NAMES[kind];
  return `${KIND_NAMES[kind]}${kind === "overlap" ? "" : " short"} ${depth.toFixed(1)} mm`;
}

export function clashPlace({ end, member }: ClashItem): string {
  if (end && end.beam === member) return endTitle(end);
  return member ? memberTitle(member) : "No member";
}

/** `300×450`, or `L 500×600`. */
export function printSection({ shape, width, height }: Section): string {
  const size = `${Math.round(width)}×${Math.round(height)}`;
  return shape === "rectangle" || shape === "other" ? size : `${shape === "inverted-T" ? "⊥" : shape} ${size}`;
}

export function printCount(value: number): string {
  return Math.round(value).toLocaleString("en");
}
