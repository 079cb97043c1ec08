/** One model's depth in % of the wall, at calendar years. */
export interface Forecast {
  name: string;
  label: string;
  description: string;
  years: number[];
  mean_pct: number[];
  low_pct: number[];
  high_pct: number[];
}

/** Where `ys` first reaches `wanted`, interpolated on `xs`. Undefined if it never does. */
export function reaches(xs: number[], ys: number[], wanted: number): number | undefined {
  const after = ys.findIndex((y) => y >= wanted);
  if (after <= 0) return xs[after];
  const [x0 = 0, x1 = 0] = xs.slice(after - 1);
  const [y0 = 0, y1 = 0] = ys.slice(after - 1);
  return x0 + ((x1 - x0) * (wanted - y0)) / (y1 - y0);
}

/** The mean and the band in a calendar year, since the models' own dates differ. */
export function depthIn({ years, mean_pct, low_pct, high_pct }: Forecast, year: number) {
  const [mean, low, high] = [mean_pct, low_pct, high_pct].map((each) => reaches(each, years, year));
  return { mean, low, high };
}
