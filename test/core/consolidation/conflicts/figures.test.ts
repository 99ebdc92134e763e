import { describe, expect, it } from "vitest";
import {
  claimOf,
  codeDisagreement,
  disagreement,
  rowDisagreement,
} from "../../../../src/core/consolidation/conflicts/disagreement";
import { fieldFigures, restated, rowFigures } from "../../../../src/core/consolidation/conflicts/figures";
import { Ledger } from "../../../../src/core/consolidation/conflicts/ledger";

/** Each line is its note, its heading, and a field or a header with a row. The last one's rival is looked for. */
function rivalOf(...lines: [string, string, string, string?][]) {
  const ledger = new Ledger<number>();
  lines.forEach(([note, context, text, row], holder) => {
    const figures = row ? rowFigures(text.split("|"), row.split("|")) : fieldFigures(text);
    ledger.add({ holder, note, context, path: context, figures });
  });
  return ledger.rivalOf(lines.length - 1, () => true);
}

describe("labelled figures", () => {
  it("finds a field's rival in a table of another section, and is not sure", () => {
    const rival = rivalOf(
      ["a", "Results", "Metric|Value|Remark", "Boot time|4 s|fine"],
      ["b", "Status", "**Boot time**: 9 s"],
    );
    expect(rival?.found).toEqual({ kind: "number", description: "Boot time: 4 s against 9 s", sure: false });
    expect(rival && restated(rival.figure, rival.hostFigure)).toBe("| Boot time | 9 s |  |");
  });

  it("compares the same column under different headers", () => {
    const first: [string, string, string, string] = ["a", "Ovens", "Oven|Warm-up|Bake", "Stone deck|20 min|8 min"];
    expect(rivalOf(first, ["b", "Kit", "Model|Bake", "Stone deck|11 min"])?.hostFigure.text).toBe("8 min");
    expect(rivalOf(first, ["b", "Kit", "Model|Bake", "Stone deck|8 min"])).toBeUndefined();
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
    expect(rivalOf(["a", first, a], ["b", second, b])).toBeUndefined();
  });

  it("passes over a label that one note uses for two things", () => {
    expect(
      rivalOf(["a", "Cold", "Boot time: 9 s"], ["a", "Warm", "Boot time: 2 s"], ["b", "Status", "Boot time: 4 s"]),
    ).toBeUndefined();
  });
});

describe("limits and look-alikes", () => {
  const between = (a: string, b: string) => disagreement(claimOf(a), claimOf(b));

  it("finds a limit that excludes the other's own figure", () => {
    const long = "Locals remember the Aldwick ferry for its stormy 1987 maiden crossing.";
    expect(between("The Aldwick ferry entered service after 1987.", long)).toMatchObject({ sure: false });
    expect(between("The Aldwick ferry entered service after 1980.", long)).toBeUndefined();
  });

  it("lets two subjects divide a range", () => {
    expect(between("Juniors are under 18 years old.", "Seniors are 18 years old.")).toBeUndefined();
  });

  it("lets each note have its own date", () => {
    expect(between("**Date**: 2031-03-02", "**Date**: 2031-04-09")).toBeUndefined();
  });

  it("takes two commands for two examples", () => {
    const row = (rate: number) => ["Record", `\`cam record\` at \`cam rate ${rate}\``];
    expect(rowDisagreement(["Action", "How"], row(5), row(9))).toBeUndefined();
    const call = (mode: string) => `\`\`\`bash\ncam:mode=${mode},loop=true\n\`\`\``;
    expect(codeDisagreement(call("day"), call("dusk"))).toBeUndefined();
  });
});
