import { getContext } from "svelte";
import type { Services } from "../services";

export const SERVICES = Symbol("services");

export const useServices = (): Services => getContext(SERVICES);

/** An observer sees only the elements of its own window, and a view may lie in a pop-out. */
export const windowOf = (element: Element): typeof window => element.win as typeof window;
