/** Two reports about one thing, which disagree in one figure. */
export const REPORTS = {
  "Reports/Importer first.md": `---\nupdated: 2026-01-05\n---\n# Importer\n\nThe importer reads 200 rows a second. It is maintained by Ingrid Solheim.\n\nThe nightly job keeps its logs for 14 days.\n\n## Running it\n\n\`\`\`sh\nimporter run --batch 50\n\`\`\`\n`,
  "Reports/Importer second.md": `---\nupdated: 2026-02-05\n---\n# Importer\n\nThe importer reads 350 rows a second. It is maintained by Ingrid Solheim.\n\nThe nightly job keeps its logs for 14 days. Few people open them.\n\nThe schema is in [[Schema]] and at https://example.org/schema.\n\n## Running it\n\n\`\`\`sh\nimporter run --batch 50\n\`\`\`\n`,
  "Schema.md": "Columns and their types.\n",
};

export const FILES = Object.keys(REPORTS).slice(0, 2);

export const PAGE =
  "Ingrid Solheim maintains the importer, which reads 350 rows a second. Logs of the nightly job are kept for 14 days.\n\n" +
  "Run it with `importer run --batch 50`. See [[Schema]] and https://example.org/schema.\n";
