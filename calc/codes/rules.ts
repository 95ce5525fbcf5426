import type { Declaration } from "./traits.ts";

/** The rules of the review. An end whose cage breaks one fails. */
export const RULE_CODES = {
  "clear-spacing": ["Two bars lie too close for the concrete to pass"],
  "bundle-size": ["Too many bars touch"],
  "bundle-diameters": ["The bars of a bundle differ too much in size"],
  "lapped-bundle": ["A bundle that must be lapped bar by bar is lapped in one section"],
  "lap-length": ["A lap is too short for its bars, their bond and the gap between them"],
  "lap-links": ["A lap lacks transverse steel"],
  "lap-stagger": ["More than half of several layers of bars are lapped in one section"],
  "lap-spacing": ["Two laps lie side by side with too little concrete between them"],
  "lap-end-links": ["A lap in compression has no link just outside an end"],
  "bend-mandrel": ["A bend is too tight for its bar"],
  "bend-crushing": ["A bend, or a group of bends in contact, is too tight for the concrete inside it"],
  "bend-straight": ["The straight between two bends is too short for a bender to hold"],
  "link-spacing": ["A beam's links lie too far apart", { aboutGap: true }],
  "link-legs": ["Their legs lie too far apart across the beam"],
  "link-anchorage": ["A link's or a tie's end is not anchored"],
  "link-corner": ["A link or a tie has no bar in a corner"],
  "tie-size": ["A tie is too thin for the bar that it holds"],
  "tie-spacing": ["A column's corner bar goes untied for too long", { aboutGap: true }],
  "replaced-steel": ["Less steel is supplied than must be removed", { aboutGap: true }],
} as const satisfies Record<string, Declaration>;
