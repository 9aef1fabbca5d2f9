// to_amount on what Intl.NumberFormat writes: it must give the number back, and may refuse only
// text that could mean another.
const LOCALES = `af-ZA am-ET ar-AE ar-DZ ar-EG ar-KW ar-MA ar-SA ar-TN az-AZ be-BY bg-BG bn-BD bs-BA
  ca-ES cs-CZ da-DK de-AT de-CH de-DE de-LI el-GR en-AE en-AU en-CA en-GB en-GH en-IE en-IN en-KE
  en-NG en-NZ en-PH en-PK en-SG en-US en-ZA es-AR es-BO es-CL es-CO es-CR es-DO es-ES es-GT es-MX
  es-PE es-PY es-US es-UY es-VE et-EE fa-IR fi-FI fil-PH fr-BE fr-CA fr-CH fr-FR fr-LU fr-MA fr-SN
  he-IL hi-IN hr-HR hu-HU hy-AM id-ID is-IS it-CH it-IT ja-JP ka-GE kk-KZ km-KH ko-KR lo-LA lt-LT
  lv-LV mk-MK mn-MN mr-IN ms-MY my-MM nb-NO ne-NP nl-BE nl-NL pl-PL pt-AO pt-BR pt-PT ro-RO ru-RU
  si-LK sk-SK sl-SI sq-AL sr-RS sv-SE sw-TZ ta-IN th-TH tr-TR uk-UA ur-PK uz-UZ vi-VN zh-CN zh-HK
  zh-TW`.split(/\s+/);
// A country's currency mostly has a code that starts with the country's.
const CURRENCIES = Intl.supportedValuesOf("currency");
const WIDESPREAD = ["USD", "EUR", "GBP", "JPY", "CHF", "CAD", "AUD", "CNY", "INR", "BRL", "SEK"];
const STYLES = [
  {}, { currencySign: "accounting" }, { currencyDisplay: "code" },
  { currencyDisplay: "code", currencySign: "accounting" }, { currencyDisplay: "narrowSymbol" },
  { signDisplay: "always" }, { style: "decimal" }, { style: "percent", maximumFractionDigits: 2 },
];

// The third argument is the number that was written, for `reference`.
export const call = "json_quote(to_amount(?, ?)) FROM (SELECT ?)";

function currencyFor(random, locale) {
  const own = CURRENCIES.filter((code) => code.startsWith(locale.slice(-2)));
  return random.pick(own.length > 0 && random.chance(0.6) ? own : WIDESPREAD);
}

export function generate(random) {
  const locale = random.pick(LOCALES);
  const currency = currencyFor(random, locale);
  const options = { style: "currency", currency, ...random.pick(STYLES) };
  const format = new Intl.NumberFormat(locale, options);
  const places = format.resolvedOptions().maximumFractionDigits + 2 * (options.style === "percent");
  const units = random.between(0, 10 ** random.between(1, 12)) * random.pick([1, -1]);
  const value = Number(`${units}e-${places}`);
  const point = new Intl.NumberFormat(locale, { ...options, minimumFractionDigits: 1 })
    .formatToParts(0.5).find(({ type }) => type === "decimal").value;
  const given = random.chance(0.5) ? JSON.stringify({ "decimal-separator": point }) : null;
  return [format.format(value), given, value];
}

export function reference([, , value]) {
  return value;
}

// One point or comma before three digits may be either separator.
const AMBIGUOUS = /^\P{Nd}*\p{Nd}{1,3}[.,]\p{Nd}{3}\P{Nd}*$/u;

export function explain([text, options], ours) {
  if (ours.error && /\sK$/u.test(text)) return "a letter that may mean thousands";
  const asks = ours.error?.message.includes("give the option decimal-separator");
  return asks && options === null && AMBIGUOUS.test(text) ? "two readings" : undefined;
}
