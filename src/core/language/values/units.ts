import { listOf } from "../grammar";

export interface Unit {
  readonly dimension: string;
  /** In the dimension's base unit. */
  readonly size: number;
}

const DAY = 86_400;
const SIZES: Readonly<Record<string, readonly (readonly [number, string])[]>> = {
  time: [
    [1e-9, "ns nanosecond 纳秒"],
    [1e-6, "μs us microsecond 微秒"],
    [1e-3, "ms msec millisecond 毫秒 ミリ秒"],
    [1, "s sec second sekunde sekunden seconde segundo secondi 秒 秒钟"],
    [60, "min minute minuten minuto minuti минут 分钟 分間 分"],
    [3600, "h hr hour stunde stunden heure hora ora ore uur час часа часов 小时 个小时 小時 時間"],
    [DAY, "d day tag tage tagen jour día dia giorno giorni dagen день дня дней 天 日間 日"],
    [7 * DAY, "wk week woche wochen semaine semana 周 週間"],
    [30.4 * DAY, "mo month monat monate monaten mois mes meses 个月 か月 ヶ月"],
    [365 * DAY, "yr year jahr jahre jahren ans año ano anni 年間"],
  ],
  data: [
    [1, "byte 字节"],
    [2 ** 10, "kb kib kilobyte"],
    [2 ** 20, "mb mib megabyte"],
    [2 ** 30, "gb gib gigabyte"],
    [2 ** 40, "tb tib terabyte"],
  ],
  length: [
    [0.001, "mm millimeter millimetre 毫米"],
    [0.01, "cm centimeter centimetre 厘米"],
    [0.0254, "inch inches"],
    [0.3048, "ft foot feet"],
    [1, "m meter metre 米"],
    [1000, "km kilometer kilometre 公里"],
    [1609.34, "mi mile"],
  ],
  mass: [
    [0.001, "mg milligram"],
    [1, "g gram 克"],
    [28.35, "oz ounce"],
    [453.6, "lb pound"],
    [1000, "kg kilogram kilo 公斤"],
  ],
  volume: [
    [1, "ml milliliter millilitre"],
    [5, "tsp teaspoon"],
    [15, "tbsp tablespoon"],
    [240, "cup"],
    [1000, "l liter litre"],
  ],
  frequency: [
    [1, "hz fps"],
    [1e3, "khz"],
    [1e6, "mhz"],
    [1e9, "ghz"],
  ],
  bandwidth: [
    [1e3, "kbps"],
    [1e6, "mbps"],
    [1e9, "gbps"],
  ],
  temperature: [
    [1, "°c celsius"],
    [5 / 9, "°f fahrenheit"],
  ],
  share: [[1, "% percent prozent"]],
  factor: [[1, "x × times 倍"]],
  pixels: [[1, "px pixel"]],
  $: [[1, "$ usd dollar 美元"]],
  "€": [[1, "€ eur euro 欧元"]],
  "£": [[1, "£ gbp"]],
  "¥": [[1, "¥ jpy yen cny yuan 円 元"]],
};

const UNITS = new Map<string, Unit>();
for (const [dimension, sizes] of Object.entries(SIZES))
  for (const [size, names] of sizes) for (const name of listOf(names)) UNITS.set(name, { dimension, size });

export const unitOf = (name: string): Unit | undefined =>
  UNITS.get(name) ?? (name.length > 2 && name.endsWith("s") ? UNITS.get(name.slice(0, -1)) : undefined);

/** The usual short form of an English unit. */
export function symbolOf(name: string): string | undefined {
  const unit = unitOf(name);
  const names = SIZES[unit?.dimension ?? ""]?.find(([size]) => size === unit?.size)?.[1];
  return names && listOf(names)[0]?.replace(/^[kmgt]b$/, (symbol) => symbol.toUpperCase());
}

/** Fahrenheit is the one unit whose zero is not that of its base. */
export const inBaseUnit = (amount: number, unit: Unit | undefined): number =>
  (unit?.dimension === "temperature" && unit.size !== 1 ? amount - 32 : amount) * (unit?.size ?? 1);

/** A pattern for the units of Chinese and Japanese, which no space ends. */
export const UNSPACED_UNITS = [...UNITS.keys()]
  .filter((name) => /^[\u3040-\u9fff]/.test(name))
  .sort((a, b) => b.length - a.length)
  .join("|");
