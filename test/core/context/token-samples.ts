import { createHash } from "node:crypto";

const hashes = (encoding) =>
  Array.from({ length: 20 }, (_, at) => createHash("sha256").update(`${at}`).digest(encoding)).join("\n");

export const ENGLISH =
  "The warehouse opens at dawn, when the first lorries arrive from the coast. Each parcel is weighed, labelled and sorted by its destination before the drivers come back from breakfast. If a label cannot be read, the parcel goes to a separate table, where someone looks up the order and prints another. Nobody remembers who designed this process, but it has survived three changes of management.";

export const SAMPLES = {
  English: ENGLISH,
  German:
    "Die Lagerhalle öffnet frühmorgens, sobald die ersten Lastwagen eintreffen. Jedes Paket wird gewogen und nach Bestimmungsort sortiert.",
  Finnish:
    "Varasto avataan aamunkoitteessa, kun ensimmäiset kuorma-autot saapuvat rannikolta. Jokainen paketti punnitaan ja lajitellaan.",
  Chinese: "仓库在黎明时开门，第一批卡车从海边驶来。每个包裹都要称重、贴标签，并按目的地分拣。",
  "traditional Chinese": "倉庫在黎明時開門，第一批卡車從海邊駛來。每個包裹都要稱重、貼標籤，並按目的地分揀。",
  Japanese: "倉庫は夜明けに開き、最初のトラックが海岸から到着します。荷物は計量され、宛先ごとに仕分けられます。",
  Korean: "창고는 첫 트럭이 해안에서 도착하는 새벽에 문을 엽니다. 모든 소포는 무게를 재고 목적지별로 분류됩니다.",
  Russian:
    "Склад открывается на рассвете, когда с побережья приходят первые грузовики. Каждую посылку взвешивают и сортируют.",
  Ukrainian:
    "Склад відчиняється на світанку, коли з узбережжя приїжджають перші вантажівки. Кожну посилку зважують і сортують.",
  Greek: "Η αποθήκη ανοίγει την αυγή, όταν φτάνουν τα πρώτα φορτηγά από την ακτή.",
  Arabic: "يفتح المستودع عند الفجر عندما تصل الشاحنات الأولى من الساحل.",
  Hindi: "गोदाम भोर में खुलता है, जब तट से पहले ट्रक आते हैं।",
  emoji: "🚚 📦 ✅ 👩‍👩‍👧 🇵🇹 ❤️ 🧑🏽‍💻 🫠 ⚠️ 🎉🎉",
  code: 'export function total(rows: Row[]): number {\n  let sum = 0;\n  for (const { qty, unitPrice } of rows) {\n    if (!/^\\d+$/.test(`${qty}`)) throw new Error("bad qty");\n    sum += qty * unitPrice;\n  }\n  return sum;\n}',
  table: "| id | kg | due |\n|---|---|---|\n| 1 | 20.5 | 2026-02-04 |\n| 2 | 3 | 2026-11-30 |\n| 3 | 7 | 2027-01-09 |",
  hex: hashes("hex"),
  base64: hashes("base64"),
  URLs: "https://docs.example.org/v2/parcels/8f3a-91bc?utm_source=nl&ref=xQ9zT#rate-limits https://example.org/wiki/%E5%80%89%E5%BA%AB",
};
