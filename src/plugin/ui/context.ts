import { getContext } from "svelte";
import type { Services } from "../services";

export const SERVICES = Symbol("services");

export const useServices = (): Services => getContext(SERVICES);
