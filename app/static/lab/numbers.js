// Numbers as the page's language writes them.

const DECIMAL_MARK = document.documentElement.dataset.decimalMark;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const localised = (digits) => digits.replace("-", "−").replace(".", DECIMAL_MARK);

/** To at most so many significant figures. A dash stands for undefined. */
export function written(value, figures = 5) {
  return Number.isFinite(value) ? localised(String(Number(value.toPrecision(figures)))) : "—";
}

/** To a fixed number of decimals, which keeps a changing value from jittering. */
function fixed(value, decimals) {
  return Number.isFinite(value) ? localised((Number(value.toFixed(decimals)) + 0).toFixed(decimals)) : "—";
}

/** With the decimals that suit values of about `typical` size. */
export function like(value, typical) {
  const decimals = 4 - Math.floor(Math.log10(typical || 1));
  return decimals > 12 || Math.abs(value) > 1e12 ? written(value) : fixed(value, Math.max(0, decimals));
}

export const angleText = (degrees, decimals = 1) =>
  `${fixed(Number((((degrees % 360) + 360) % 360).toFixed(decimals)) % 360, decimals)}°`;

/** Either mark is decimal. NaN for anything that is not one finite number. */
export function typed(text) {
  const plain = text.normalize("NFKC").replace(/[−–]/g, "-").replace(",", ".").replace(/°\s*$/, "").trim();
  return NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/** Round values from `low` to `high`, about `count` of them. */
export function ticks(low, high, count, areAngles = false) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const steps =
    areAngles && rough > 10 && rough <= 720
      ? [15, 30, 45, 90, 180, 360, 720]
      : [1, 2, 5, 10].map((n) => n * power);
  const step = steps.find((each) => each >= rough);
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.min(Math.floor(high / step + 1e-6) - first + 1, 200);
  return Array.from({ length }, (_, index) => (first + index) * step);
}
