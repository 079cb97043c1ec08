import type { RiskLevel } from "./risk";

/** Every colour, as plain values, because canvases and WebGL can't read CSS. */
export interface Colors {
  page: string;
  surface: string;
  raised: string;
  border: string;
  grid: string;
  text: string;
  muted: string;
  accent: string;
  /** Hot spots of growth, which are not a level of risk and so stay off its scale. */
  hot: string;
  /** Marks. The levels differ in lightness as well as hue, for colour-blind readers. */
  risk: Record<RiskLevel, string>;
  /** The same levels as text, at 4.5:1 or better. */
  riskText: Record<RiskLevel, string>;
  rail: { surface: string; active: string; text: string; activeText: string };
  map: {
    water: string;
    land: string;
    border: string;
    minorBorder: string;
    graticule: string;
    hot: string;
  };
  /** Street and satellite tiles are faded, so that the labels and the risk stay on top. */
  tileOpacity: number;
}

export const LIGHT: Colors = {
  page: "#eff2f5",
  surface: "#ffffff",
  raised: "#f6f8fa",
  border: "#d9dfe6",
  grid: "#e9edf1",
  text: "#18212b",
  muted: "#536070",
  accent: "#245a92",
  hot: "#7a3fb8",
  risk: { unknown: "#858d96", low: "#5c738c", inspect: "#e39a00", repair: "#bd1538" },
  riskText: { unknown: "#536070", low: "#46586c", inspect: "#855400", repair: "#b01233" },
  rail: { surface: "#1b2734", active: "#31445a", text: "#b4c0cd", activeText: "#ffffff" },
  map: {
    water: "#dae3eb",
    land: "#f5f6f4",
    border: "#aeb7c0",
    minorBorder: "#e4e7e7",
    graticule: "#d3dae1",
    hot: "#c9aeea",
  },
  tileOpacity: 0.6,
};

export const DARK: Colors = {
  page: "#10151b",
  surface: "#181f27",
  raised: "#1e2731",
  border: "#2d3844",
  grid: "#242e39",
  text: "#e1e7ee",
  muted: "#9ba9b8",
  accent: "#86b7ea",
  hot: "#c9a2f5",
  risk: { unknown: "#77818c", low: "#819ab4", inspect: "#f5c84c", repair: "#f5506e" },
  riskText: { unknown: "#9ba9b8", low: "#aebfd1", inspect: "#f5c84c", repair: "#ff8fa3" },
  rail: { surface: "#0a0e13", active: "#222e3c", text: "#9ba9b8", activeText: "#ffffff" },
  map: {
    water: "#0f161e",
    land: "#1c242d",
    border: "#4a5867",
    minorBorder: "#262f3a",
    graticule: "#2f3b48",
    hot: "#66499a",
  },
  tileOpacity: 0.22,
};

export const FONT = "Inter, system-ui, sans-serif";

declare module "@mui/material/styles" {
  interface Theme {
    colors: Colors;
  }
  interface ThemeOptions {
    colors: Colors;
  }
}
