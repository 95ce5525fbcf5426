import { html, nothing } from "lit";
import type { Display, Role } from "../../plugin/component/index.ts";
import { VIEWS } from "../scene/camera.ts";
import type { App } from "../state/app.ts";
import type { Scale } from "../state/overview.ts";
import { button, checkbox, type View } from "./controls.ts";
import { roving } from "./roving.ts";
import { dimensionList, measureBar, sectionBar } from "./tools.ts";

function toolbar(app: App): View {
  const { stage } = app;
  const views = VIEWS.map((view, i) =>
    button(view, () => stage.look(view), { pressed: stage.view === view, hint: `${view} view (${i + 1})` }),
  );
  return html`<div class="toolbar" role="toolbar" aria-label="View" ${roving()}>
    <div class="group">${views}</div>
    ${button("Fit", () => stage.look(), { hint: "Fill the picture (F)" })}
    <span class="spacer"></span>
    ${button("Section", () => stage.toggleSection(), { pressed: stage.section !== undefined, hint: "Section (S)" })}
    ${button("Measure", () => stage.measure.toggle(), { pressed: stage.measure.isOn, hint: "Measure (M)" })}
  </div>`;
}

function scaleView({ title, steps }: Scale): View {
  const step = ([from, colour]: Scale["steps"][number]) =>
    html`<i class="swatch" style="background: ${colour}"></i>${from}+`;
  return html`<span class="scale">${title}: ${steps.map(step)}</span>`;
}

function legend(app: App): View {
  const { saddlebar, chosen, work, overview } = app;
  const {
    concrete,
    markers,
    wholeJoint,
    hiddenRoles,
    hideSlabsAndWalls,
    hiddenParts = [],
    isolated,
  } = saddlebar.display;
  function show(display: Partial<Display>): void {
    saddlebar.show(display);
    app.refresh();
    if ("wholeJoint" in display) app.stage.look();
  }
  function roleToggle({ name, colour }: Role): View {
    const others = hiddenRoles.filter((hidden) => hidden !== name);
    const label = html`<i class="swatch" style="background: ${colour}"></i>${name}`;
    return checkbox(label, !hiddenRoles.includes(name), (on) => show({ hiddenRoles: on ? others : [...others, name] }));
  }
  function showCongestion(isOn: boolean): void {
    overview.showsCongestion = isOn;
    app.refresh();
  }
  const showAll = app.refreshing(() => overview.showAll());
  const ofModel = [
    checkbox("Markers", markers, (on) => show({ markers: on })),
    checkbox("Slabs and walls", !hideSlabsAndWalls, (on) => show({ hideSlabsAndWalls: !on })),
    work.mode === "detail"
      ? checkbox("See-through, with bars", concrete !== "solid", (on) =>
          show({ concrete: on ? "see-through" : "solid" }),
        )
      : nothing,
    checkbox("Congestion", overview.showsCongestion, showCongestion),
    overview.showsCongestion ? scaleView(overview.scale) : nothing,
  ];
  const neighbours = checkbox("Other ends of this joint", wholeJoint, (on) => show({ wholeJoint: on }));
  const isCloseUp = chosen.end !== undefined || chosen.clash !== undefined;
  const hidden = isolated ? "Isolated" : `${hiddenParts.length} hidden`;
  const options = [
    ...(!isCloseUp ? ofModel : work.mode === "detail" ? [neighbours] : []),
    ...(isolated || hiddenParts.length > 0
      ? [html`<button class="link" @click=${showAll}>${hidden}: show all</button>`]
      : []),
  ];
  const roles = saddlebar.roles.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  return html`<div class="legend" role="group" aria-label="Legend">
    ${options.length > 0 ? html`<div class="options">${options}</div>` : nothing}
    ${roles.length > 0 ? html`<div class="roles" role="toolbar" aria-label="Kinds of part" ${roving()}>${roles.map(roleToggle)}</div>` : nothing}
  </div>`;
}

function hasFailedCage({ chosen: { end }, table, saddlebar }: App): boolean {
  const beam = end && saddlebar.display.wholeBeam ? table.beamOf(end) : undefined;
  return beam?.status === "failed" || (end?.status === "failed" && end.cages.length > 0);
}

export function stagePanel(app: App): View {
  const { stage } = app;
  const isAttempt = hasFailedCage(app);
  return html`<section class="stage" aria-label="3D view">
    ${toolbar(app)}
    ${stage.section ? sectionBar(app, stage.section) : nothing}${measureBar(app)}
    <div class="frame">
      ${stage.element}${dimensionList(app)}
      ${isAttempt ? html`<p class="attempt">The failed attempt. Do not build it.</p>` : nothing}
    </div>
    ${app.result ? legend(app) : nothing}
  </section>`;
}
