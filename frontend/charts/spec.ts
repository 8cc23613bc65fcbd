/** What the server sends to `<pw-chart>`. It mirrors the records in `poolwright.ui.chart.ChartSpec`. */
export type Spec = NetworkSpec | SankeySpec | LinesSpec | BarsSpec;

export type Role = 'source' | 'pool' | 'process' | 'product' | 'loss';

export interface ChartNode {
  name: string;
  role: Role;
  /** From 0 to 1, left to right and top to bottom. */
  x: number;
  y: number;
  note: string;
}

export interface ChartLink {
  from: number;
  to: number;
  value: number;
  note: string;
}

export interface NetworkSpec {
  kind: 'network';
  nodes: ChartNode[];
  links: ChartLink[];
}

export interface SankeySpec {
  kind: 'sankey';
  nodes: ChartNode[];
  links: ChartLink[];
}

export interface ChartPoint {
  x: number;
  /** Null leaves a gap in the line. */
  y: number | null;
  note: string;
}

export interface Series {
  name: string;
  style: 'LINE' | 'THIN' | 'DOTTED' | 'STEP' | 'DASHED_STEP' | 'LAYERED_STEP' | 'MARKS' | 'STAR' | 'STACKED' | 'LIMIT';
  points: ChartPoint[];
}

export interface LinesSpec {
  kind: 'lines';
  xLabel: string;
  yLabel: string;
  scale: 'VALUE' | 'LOG' | 'TIME' | 'CATEGORY';
  /** On a category scale, the name of each whole x. */
  categories: string[];
  percent: boolean;
  series: Series[];
}

export interface BarsSpec {
  kind: 'bars';
  valueLabel: string;
  bars: { name: string; value: number; label: string; strong: boolean }[];
  /** A value to mark with a line across the bars. */
  mark: number | null;
  markLabel: string;
}
