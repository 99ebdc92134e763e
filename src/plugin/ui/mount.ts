import { flushSync, mount, unmount, type Component } from "svelte";
import type { Affected } from "../../core/tracking/impact/impact";
import type { Services } from "../services";
import type { ViewName } from "../view-states";
import { SERVICES } from "./context";
import ConsolidateView from "./consolidate/ConsolidateView.svelte";
import RewriteView from "./consolidate/RewriteView.svelte";
import SettleView from "./consolidate/SettleView.svelte";
import UpdateView from "./consolidate/UpdateView.svelte";
import DuplicatesView from "./duplicates/DuplicatesView.svelte";
import MergeIntoView from "./duplicates/MergeIntoView.svelte";
import AskView from "./knowledge/AskView.svelte";
import LookView from "./knowledge/LookView.svelte";
import MapView from "./knowledge/MapView.svelte";
import ContextView from "./packing/ContextView.svelte";
import Sidebar from "./sidebar/Sidebar.svelte";
import LineCard from "./tracking/LineCard.svelte";
import LineageView from "./tracking/LineageView.svelte";
import ReviewView from "./tracking/ReviewView.svelte";
import SuggestionsView from "./tracking/SuggestionsView.svelte";

const COMPONENTS: Record<ViewName, unknown> = {
  sidebar: Sidebar,
  review: ReviewView,
  suggestions: SuggestionsView,
  lineage: LineageView,
  update: UpdateView,
  map: MapView,
  ask: AskView,
  duplicates: DuplicatesView,
  context: ContextView,
  rewrite: RewriteView,
  "merge-into": MergeIntoView,
  settle: SettleView,
  look: LookView,
  consolidate: ConsolidateView,
};

/** Draws a view, and gives the function that takes it down. */
export function mountView(
  name: ViewName,
  target: HTMLElement,
  props: Record<string, unknown>,
  services: Services,
): () => void {
  const mounted = mount(COMPONENTS[name] as Component, { target, props, context: new Map([[SERVICES, services]]) });
  return () => void unmount(mounted);
}

/** Draws an affected line's card at once, so that it can be measured. */
export function mountLine(
  target: HTMLElement,
  props: { line: Affected; ondone: () => void },
  services: Services,
): () => void {
  const mounted = mount(LineCard, { target, props, context: new Map([[SERVICES, services]]) });
  flushSync();
  return () => void unmount(mounted);
}
