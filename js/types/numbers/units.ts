// The units that errors and detection offer. Other letters beside a number may scale it (3k, 10万), give its sign
// (4,50 S; 35.2S) or make it a code (INV-1), so only those that are known to leave it as it is are offered.

const CURRENCY_SIGN = /^(?:(?:US|AU|CA|NZ|HK|NT|MX|CN|JP|[ACRS])?\p{Sc}|\$(?:US|CA))$/u;
const CURRENCY_CODE =
  /^(?:AED|ARS|AUD|BDT|BGN|BRL|CAD|CHF|CLP|CNY|COP|CZK|DKK|EGP|EUR|GBP|HKD|HUF|IDR|ILS|INR|ISK|JPY|KES|KRW|MXN|MYR|NGN|NOK|NZD|PEN|PHP|PKR|PLN|RMB|RON|RSD|RUB|SAR|SEK|SGD|THB|TRY|TWD|UAH|USD|VND|ZAR|BTC|ETH|USDC|USDT)$/;
const CURRENCY_WORD = /^(?:(?:[kK]r|S?Fr|Rs|Rp|RM|Ft|TL|zł|Kč|lei|лв|руб|грн|[eE]uros?)\.?|[円元원])$/;
/** Not a lone `m`, `K`, `S`, `H` or `W`. */
const MEASURE =
  /^(?:[%‰]|°[CF]?|[℃℉]|[kmµμ]?g|lbs?|oz|[kcmµμn]m|[kc]?m[²³]|mi|ft|yd|ha|m?[lL]|gal|[mµμn]?s|sec|min|h|hrs?|days?|mph|kph|rpm|bpm|ppm|[kMG]?Wh|[kMGm]W|[km]?V|mAh?|[kMG]?Hz|[hkM]?Pa|m?bar|psi|k?cal|kJ|dBm?|[kKMGT]i?B|px|pcs|Stk)\.?$/;

/** Such as `TL14` and `PEN-1`, even if the letters are a currency's. */
const CODE = /^[A-Z]+-?\d+$/;
const BEFORE = /^[-−+( ]*([^-−+(\d\s.,]+)(\.?)/;
const AFTER = /[-–—\d\s)]([^-–—\d\s.,()][^-\s()]*)[-)]?$/;

export function isCurrency(unit: string): boolean {
  return CURRENCY_SIGN.test(unit) || CURRENCY_CODE.test(unit) || CURRENCY_WORD.test(unit);
}

/** Also a rate, such as `km/h` or `€/kg`. */
function isKnown(unit: string): boolean {
  const parts = unit.split("/");
  return parts.every((part) => isCurrency(part) || MEASURE.test(part) || (part === "m" && parts.length > 1));
}

/** The unit of a cell, if it has one that may be offered. Only money and percentages have it in front. */
export function knownUnitIn(cell: string): string | undefined {
  if (CODE.test(cell)) return undefined;
  const [, before, point] = BEFORE.exec(cell) ?? [];
  if (before) return [before + point, before].find((unit) => unit === "%" || isCurrency(unit));
  const after = AFTER.exec(cell)?.[1];
  return after && isKnown(after) ? after : undefined;
}
