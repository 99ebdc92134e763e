import { flushSync, mount, unmount, type Component } from "svelte";
import type { Readable } from "svelte/store";
import type { Affected } from "../../core/tracking/impact/impact";
import type { BaseGroups } from "../bases-view";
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
import BaseList from "./tracking/BaseList.svelte";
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

/** Draws a component at once, and gives the function that takes it down. */
function draw(component: unknown, target: HTMLElement, props: Record<string, unknown>, services: Services): () => void {
  const mounted = mount(component as Component, { target, props, context: new Map([[SERVICES, services]]) });
  flushSync();
  return () => void unmount(mounted);
}

export const mountView = (name: ViewName, target: HTMLElement, props: Record<string, unknown>, services: Services) =>
  draw(COMPONENTS[name], target, props, services);

export const mountLine = (target: HTMLElement, props: { line: Affected; ondone: () => void }, services: Services) =>
  draw(LineCard, target, props, services);

export const mountBase = (target: HTMLElement, props: { groups: Readable<BaseGroups> }, services: Services) =>
  draw(BaseList, target, props, services);
