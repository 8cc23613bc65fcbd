import type { EChartsCoreOption } from 'echarts/core';
import type { BarsSpec, LinesSpec, Series } from './spec';
import { axis, type Palette, tooltip } from './style';

/** `above` is the share of the other lines that are drawn after this one. */
function series(line: Series, palette: Palette, above: number): object {
  const data = line.points.map((point) => ({ value: [point.x, point.y], note: point.note }));
  const { name, style } = line;
  if (style === 'MARKS' || style === 'STAR') {
    const star = style === 'STAR';
    const itemStyle = { color: star ? palette.series[1] : palette.faint, opacity: 1 };
    return {
      type: 'scatter',
      name,
      data,
      itemStyle,
      symbol: star ? 'diamond' : 'circle',
      symbolSize: star ? 17 : 7,
      z: star ? 6 : 5,
    };
  }
  if (style === 'STACKED') {
    return { type: 'bar', name, data, stack: 'all', barMaxWidth: 44 };
  }
  if (style === 'LIMIT') {
    const color = palette.faint;
    return {
      type: 'line',
      name,
      data,
      step: 'middle',
      symbol: 'circle',
      symbolSize: 4,
      itemStyle: { color },
      lineStyle: { color, width: 1.2, type: 'dashed' },
    };
  }
  return {
    type: 'line',
    name,
    data,
    step: style.endsWith('STEP') ? 'end' : false,
    // A thick line along the edge reaches a little beyond it.
    clip: false,
    symbol: 'circle',
    symbolSize: style === 'DOTTED' ? 8 : 10,
    showAllSymbol: true,
    // Points are there to be hovered over; only a dotted line shows them all the time.
    itemStyle: { opacity: style === 'DOTTED' ? 1 : 0 },
    emphasis: { itemStyle: { opacity: 1 } },
    lineStyle: {
      width: style === 'THIN' ? 1.2 : style === 'LAYERED_STEP' ? 1.5 + 7 * above : 2.5,
      type: style === 'DASHED_STEP' ? 'dashed' : 'solid',
    },
  };
}

/** A legend of more rows than this would leave too little for the drawing, so it pages instead. */
const MAX_LEGEND_ROWS = 5;
const LEGEND_ROW = 22;

/** The rows that a legend wraps into, by a generous guess at the width of each name and its key. */
function legendRows(names: string[], width: number): number {
  let rows = 1;
  let used = 0;
  for (const name of names) {
    const own = 40 + 6.6 * name.length;
    if (used > 0 && used + own > width) {
      rows++;
      used = 0;
    }
    used += own;
  }
  return rows;
}

export function lines(spec: LinesSpec, palette: Palette, width: number): EChartsCoreOption {
  const time = { axisLabel: { color: palette.faint, hideOverlap: true } };
  const stacked = spec.series.some((line) => line.style === 'STACKED');
  const legend = spec.series.length > 1 || stacked;
  const rows = legendRows(
    spec.series.map((line) => line.name),
    width,
  );
  const paged = rows > MAX_LEGEND_ROWS;
  return {
    color: palette.series,
    tooltip: tooltip(palette),
    legend: {
      show: legend,
      type: paged ? 'scroll' : 'plain',
      top: 0,
      textStyle: { color: palette.text },
      pageTextStyle: { color: palette.text },
      itemStyle: { opacity: 1 },
    },
    grid: { left: 70, right: 24, top: legend ? 16 + LEGEND_ROW * (paged ? 1 : rows) : 14, bottom: 46 },
    xAxis: {
      ...axis(spec.xLabel, 28, palette),
      ...(spec.scale === 'TIME' ? time : {}),
      ...(spec.scale === 'CATEGORY' ? { ...time, data: spec.categories } : {}),
      type: spec.scale.toLowerCase(),
      logBase: 2,
      scale: true,
    },
    yAxis: {
      ...axis(spec.yLabel, 54, palette),
      type: 'value',
      scale: !stacked,
      ...(spec.percent ? { min: 0, max: 100 } : {}),
    },
    series: spec.series.map((line, n, all) => series(line, palette, 1 - (n + 1) / all.length)),
  };
}

export function bars(spec: BarsSpec, palette: Palette): EChartsCoreOption {
  const mark = spec.mark ?? 0;
  const markLine = {
    silent: true,
    symbol: 'none',
    lineStyle: { color: palette.series[1], type: 'dashed', width: 2 },
    label: { color: palette.text, position: 'start', formatter: (): string => spec.markLabel },
    data: spec.mark === null ? [] : [{ xAxis: mark }],
  };
  return {
    tooltip: tooltip(palette),
    grid: { left: 120, right: 50, top: 26, bottom: 46 },
    xAxis: {
      ...axis(spec.valueLabel, 28, palette),
      type: 'value',
      max: (range: { max: number }): number | null => (mark > range.max ? mark : null),
    },
    yAxis: {
      type: 'category',
      inverse: true,
      data: spec.bars.map((bar) => bar.name),
      axisLabel: { color: palette.text },
      axisLine: { lineStyle: { color: palette.grid } },
    },
    series: {
      type: 'bar',
      barMaxWidth: 22,
      markLine,
      data: spec.bars.map((bar) => ({
        value: bar.value,
        note: `${bar.name}: ${bar.label}`,
        itemStyle: { color: palette.series[0], opacity: bar.strong ? 1 : 0.5 },
      })),
    },
  };
}
