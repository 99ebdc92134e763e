import { describe, expect, it } from "vitest";
import { conflictOf, matchesOf } from "./matching";

/** Compares both ways round, which must come to the same. */
function compare(a: string, b: string) {
  const [found, mirrored] = [conflictOf(a, b), conflictOf(b, a)];
  expect([mirrored?.kind, mirrored?.sure]).toEqual([found?.kind, found?.sure]);
  return found;
}

describe("the same subject with another value", () => {
  it.each([
    ["number", "Invitations expire after 48 hours.", "Invitations expire after **one week**."],
    ["number", "The freezer is kept at -18 °C.", "The freezer is kept at 18 °C."],
    ["number", "Coverage: 81%", "Coverage: 64%"],
    ["number", "A seat costs $1.2k.", "A seat costs $900."],
    ["number", "The backup starts at 2:30 pm.", "The backup starts at 16:00."],
    ["number", "The proxy listens on port `8080`.", "The proxy listens on port `9090`."],
    ["number", "Die Sitzung endet nach 1,5 Stunden.", "Die Sitzung endet nach zwei Stunden."],
    ["number", "缓存在三天后过期。", "缓存在12小时后过期。"],
    ["number", "ログは30日間保存されます。", "ログは90日間保存されます。"],
    ["number", "Set `retries: 3` in the config.", "Set `retries: 5` in the config."],
    ["unit", "The probe waits 30 seconds.", "The probe waits 30 minutes."],
    ["unit", "A ticket costs €12.", "A ticket costs $12."],
    ["date", "The audit is on 3 March 2027.", "The audit is on 2027-03-09."],
    ["date", "The retro is on Monday.", "The retro is on Thursday."],
    ["version", "The importer requires Python 3.1.", "The importer requires Python 3.10."],
    ["name", "The queue is hosted in Frankfurt.", "The queue is hosted in Dublin."],
    ["name", "Reviewer: [[Ines]]", "Reviewer: [[Tomasz]]"],
    ["setting", "The log level defaults to `warn`.", "The log level defaults to `debug`."],
    ["setting", "Reports are sent daily.", "Reports are sent weekly."],
    ["task", "[ ] Renew the certificate", "[x] Renew the certificate"],
    ["polarity", "The cache is shared between workers.", "The cache isn't shared between workers."],
    ["polarity", "Telemetry is on by default.", "Telemetry is off by default."],
    ["polarity", "The format is stable.", "The format is unstable."],
    ["polarity", "Le cache est partagé.", "Le cache n'est pas partagé."],
    ["polarity", "该接口支持分页。", "该接口不支持分页。"],
    ["polarity", "この機能は同期できます。", "この機能は同期できません。"],
  ])("is sure of a changed %s: %s", (kind, a, b) => {
    expect(compare(a, b)).toMatchObject({ kind, sure: true });
  });

  it.each([
    ["number", "A build takes under 5 minutes.", "A build takes 9 minutes."],
    ["number", "The pool has a floor of 4 and a ceiling of 9.", "The pool has a floor of 9 and a ceiling of 4."],
    ["number", "The tool needs Java 17 or later.", "The tool needs Java 21 or later."],
    ["date", "The club was founded in 1987.", "The club (founded 4 May 1988) has two teams."],
    ["name", "Ines leads the support team.", "Tomasz leads the support team."],
    ["order", "The scheduler notifies the worker.", "The worker notifies the scheduler."],
    ["setting", "Status: draft", "Status: published"],
    ["name", "The agent only runs on Linux.", "The agent runs on Linux and Windows."],
    [
      "name",
      "The handbook was written by Ines Duarte.",
      "The handbook, a short guide for new staff, was written by Tom Weil last spring.",
    ],
  ])("flags a doubtful %s without superseding: %s", (kind, a, b) => {
    expect(compare(a, b)).toMatchObject({ kind, sure: false });
  });

  it("describes the two values in the order given", () => {
    const [a, b] = ["Links last 48 hours.", "Links last 1 hour."];
    expect(compare(a, b)?.description).toBe("Links last: 48 hours against 1 hour");
    expect(compare(b, a)?.description).toBe("Links last: 1 hour against 48 hours");
  });
});

describe("statements that can both hold", () => {
  it.each([
    ["Links expire after 48h.", "Links expire after two days."],
    ["The job takes 1 hour 30 minutes.", "The job takes 90 min."],
    ["The list holds 12,500 rows.", "The list holds 12.5k rows."],
    ["Die Liste hat 2.000 Zeilen.", "Die Liste hat 2000 Zeilen."],
    ["The oven is at 200 °C.", "The oven is at 392 °F."],
    ["A frame takes 0.42s.", "A frame takes 0.4s."],
    ["A build takes 2-6 minutes.", "A build takes 4 minutes."],
    ["A build takes less than ten minutes.", "A build takes 4 minutes."],
    ["The quota is 60 calls per minute.", "The quota is 1 call per second."],
    ["The audit is on March 3rd, 2027.", "The audit is on 03.03.2027."],
    ["The audit is in March 2027.", "The audit is on 2027-03-09."],
    ["The audit is on March 9.", "The audit is on March 9, 2027."],
    ["The audit was after March 3, 2027.", "The audit was on March 9, 2027."],
    ["Tracing is not enabled.", "Tracing is disabled."],
    ["The backup runs before the upgrade.", "The upgrade runs after the backup."],
    ["缓存在24小时后过期。", "缓存在一天后过期。"],
  ])("accepts one value in two spellings: %s", (a, b) => {
    expect(compare(a, b)).toBeUndefined();
  });

  it.each([
    ["Read requests time out after 5 seconds.", "Write requests time out after 20 seconds."],
    ["The timeout is 5 seconds for reads.", "The timeout is 20 seconds for writes."],
    ["The free plan allows 3 projects.", "The team plan allows 50 projects."],
    ["The free plan allows 3 projects.", "The Pro plan allows 50 projects."],
    ["Load: 80 ms", "Load (3 users): 180 ms"],
    ["The minimum length is 8.", "The maximum length is 64."],
    ["On Windows, the limit is 260 characters.", "On Linux, the limit is 4096 characters."],
    ["The 2026 budget is $4,000.", "The 2027 budget is $5,000."],
    ["Sales reached 400 units in 2026.", "Sales reached 900 units in 2027."],
    ["We visited Lisbon in 2019.", "We visited Lisbon in 2023."],
    ["Step 3 takes 5 minutes.", "Step 4 takes 8 minutes."],
    ["Rack 1 has 8 servers.", "Rack 2 has 6 servers."],
    ["2027-01-04: ran 5 km", "2027-01-05: ran 8 km"],
    ["Ruby 3 is supported.", "Ruby 2 is not supported."],
    ["Export is supported.", "Export is not supported on Android."],
    ["If the file exists, it is read.", "If the file does not exist, it is created."],
    ["Enable the firewall", "Disable the firewall"],
    ["The suite has 40 tests.", "The suite has 3 fixtures."],
    ["第3步需要5分钟。", "第4步需要8分钟。"],
  ])("keeps different subjects apart: %s", (a, b) => {
    expect(compare(a, b)).toBeUndefined();
  });

  it.each([
    ["See [[Billing]].", "See [[Refunds]]."],
    ["Fixed a crash in Safari.", "Fixed a crash in Firefox."],
    ["We deploy to Frankfurt.", "We also deploy to Dublin."],
    ["The exporter supports CSV.", "The exporter supports JSON."],
    ["Read the [guide](https://example.org/v1).", "Read the [guide](https://example.org/v2)."],
    ["Click **Save**.", "Click **Cancel**."],
    ["The script checks the input.", "The script validates the input."],
    ["Ines and Tomasz run the workshop.", "Tomasz and Ines run the workshop."],
    ["[ ] Call the plumber", "[x] Call the bank"],
    ["Is the limit 5?", "The limit is 9."],
  ])("leaves pointers, additions and rewordings alone: %s", (a, b) => {
    expect(compare(a, b)).toBeUndefined();
  });
});

it.each(["1,", "[[", "`a", "not ", "(", "a.", "五", "<a", "x 7 "])("keeps both of two long lines of %j", (piece) => {
  for (const count of [55, 700, 20_000])
    expect(matchesOf(`${piece.repeat(count)} 1.`, `${piece.repeat(count)} 2.`)).not.toContainEqual(
      expect.objectContaining({ relation: "restates" }),
    );
});
