// Numbers and words. Text reaches the page only as textContent, and plotly only through `plain`.

const FOUR_FIGURES = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

const number = (value) => (Math.abs(value) >= 1000 ? WHOLE : FOUR_FIGURES).format(value + 0);
const amount = (value, unit) => `${number(value)} ${unit}`.trim();
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const range = (count) => Array.from({ length: count }, (_, place) => place);
const distinct = (values) => [...new Set(values)];

/** A label as it reads inside a sentence: "zone V", but still "CQC". */
const inSentence = (text) => (/^.[a-z]/.test(text) ? text[0].toLowerCase() + text.slice(1) : text);

/** "a, b and c". */
const listed = (parts) => [parts.slice(0, -1).join(", "), parts.at(-1)].filter(Boolean).join(" and ");

/** Text for plotly, which would otherwise read tags and entities in it. */
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** As `plain`, in at most `most` lines of about so many letters. */
function wrapped(text, letters, most = 4) {
  if (text.length <= letters) return plain(text);
  const lines = text.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "gu")) ?? [];
  return lines.slice(0, most).map(plain).join("<br>") + (lines.length > most ? "…" : "");
}

const hoverText = (lines) => lines.map((line) => wrapped(line, 44, 6)).join("<br>");
