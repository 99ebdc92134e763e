import { describe, expect, it } from "vitest";
import { conflictOf, table } from "./matching";

const under = (heading, text) => `## ${heading}\n\n${text}\n\n`;

describe("labelled figures", () => {
  it("finds a field's rival in a table of another section, and is not sure", () => {
    const results = under("Results", table(["Metric", "Value", "Remark"], ["Boot time", "4 s", "fine"]));
    expect(conflictOf(results, under("Status", "**Boot time**: 9 s"))).toMatchObject({
      description: expect.stringMatching(/^Boot time.*: 4 s against 9 s$/),
      sure: false,
    });
  });

  it("compares the same column under different headers", () => {
    const ovens = under("Ovens", table(["Oven", "Warm-up", "Bake"], ["Stone deck", "20 min", "8 min"]));
    const kit = (time) => under("Kit", table(["Model", "Bake"], ["Stone deck", time]));
    expect(conflictOf(ovens, kit("11 min"))?.description).toMatch(/8 min against 11 min/);
    expect(conflictOf(ovens, kit("8 min"))).toBeUndefined();
  });

  it.each([
    ["Results", "Boot time: 60 s", "Status", "Boot time: 1 min"],
    ["Results", "Heap size: 512 MB", "Status", "Heap size: 512.3 MB"],
    ["Results", "Heap size: 2 KB/request", "Status", "Heap size: 9 KB/session"],
    ["Before", "Boot time: 9 s", "Status", "Boot time: 4 s"],
    ["RX200", "Boot time: 9 s", "Status", "Boot time: 4 s"],
    ["Results", "Test speed: +20%", "Status", "Test speed: 90%"],
    ["Results", "Heap size: 3 GB (with the cache)", "Status", "Heap size: 1 GB"],
    ["Flights", "Total: $900", "Hotels", "Total: $400"],
  ])("leaves %s / %s and %s / %s alone", (first, a, second, b) => {
    expect(conflictOf(under(first, a), under(second, b))).toBeUndefined();
  });

  it("passes over a label that one note uses for two things", () => {
    expect(
      conflictOf(under("Cold", "Boot time: 9 s") + under("Warm", "Boot time: 2 s"), under("Status", "Boot time: 4 s")),
    ).toBeUndefined();
  });
});

describe("limits and look-alikes", () => {
  it("finds a limit that excludes the other's own figure", () => {
    const long = "Locals remember the Aldwick ferry for its stormy 1987 maiden crossing.";
    expect(conflictOf("The Aldwick ferry entered service after 1987.", long)).toMatchObject({ sure: false });
    expect(conflictOf("The Aldwick ferry entered service after 1980.", long)).toBeUndefined();
  });

  it("lets two subjects divide a range", () => {
    expect(conflictOf("Juniors are under 18 years old.", "Seniors are 18 years old.")).toBeUndefined();
  });

  it("lets each note have its own date", () => {
    expect(conflictOf("**Date**: 2031-03-02", "**Date**: 2031-04-09")).toBeUndefined();
  });

  it("takes two commands for two examples", () => {
    const row = (rate: number) => ["Record", `\`cam record\` at \`cam rate ${rate}\``];
    expect(conflictOf(table(["Action", "How"], row(5)), table(["Action", "How"], row(9)))).toBeUndefined();
    const call = (mode: string) => `\`\`\`bash\ncam:mode=${mode},loop=true\n\`\`\``;
    expect(conflictOf(call("day"), call("dusk"))).toBeUndefined();
  });
});
