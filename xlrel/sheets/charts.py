"""Native charts. Each takes rows of its own on the page, so it never covers a cell."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import BarChart, ScatterChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties

from .page import Page, Ref, area
from .styles import SERIES

_ROW_POINTS = 20


def _place(page: Page, chart: Any, titles: tuple[str, str, str], points: int) -> None:
    chart.title, chart.x_axis.title, chart.y_axis.title = map(page.document.words, titles)
    for title, size in ((chart.title, 1200), (chart.x_axis.title, 1000), (chart.y_axis.title, 1000)):
        title.overlay = False
        title.tx.rich.p[0].r[0].rPr = CharacterProperties(sz=size, b=size > 1000)
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.y_axis.number_format = "General"
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
    chart.roundedCorners, chart.varyColors, chart.visible_cells_only = False, False, False
    page.gap(6)
    first = page.row - 1
    for _ in range(points // _ROW_POINTS):
        page.gap(_ROW_POINTS)
    chart.anchor = TwoCellAnchor(_from=AnchorMarker(0, 0, first, 0), to=AnchorMarker(page.columns, 0, page.row - 1, 0))
    page.sheet.add_chart(chart)
    page.gap(4)


def curves(
    page: Page,
    titles: tuple[str, str, str],
    x: Sequence[Ref],
    lines: dict[str, Sequence[Ref]],
    points: int = 240,
    ceiling: float | None = None,
) -> None:
    """`titles` are those of the chart, the x axis and the y axis."""
    chart: Any = ScatterChart(scatterStyle="lineMarker")
    for index, (name, y) in enumerate(lines.items()):
        series: Any = Series(idx=index, order=index, tx=SeriesLabel(v=page.document.words(name)), smooth=False)
        series.xVal, series.yVal = AxDataSource(NumRef(area(x))), NumDataSource(NumRef(area(y)))
        series.spPr = GraphicalProperties(ln=LineProperties(solidFill=SERIES[index % len(SERIES)], w=22_000))
        series.marker.symbol = "none"
        chart.series.append(series)
    chart.x_axis.majorGridlines, chart.x_axis.axPos, chart.x_axis.number_format = None, "b", "General"
    chart.y_axis.scaling.max, chart.y_axis.crosses = ceiling, "min"
    chart.legend.position = "b"
    if len(lines) == 1:
        chart.legend = None
    _place(page, chart, titles, points)


def bars(
    page: Page, titles: tuple[str, str, str], labels: Sequence[Ref], values: Sequence[Ref], points: int = 220
) -> None:
    chart: Any = BarChart(gapWidth=60)
    series: Any = Series(
        idx=0, order=0, tx=SeriesLabel(v=page.document.words(titles[2])), spPr=GraphicalProperties(solidFill=SERIES[0])
    )
    series.cat, series.val = AxDataSource(strRef=StrRef(area(labels))), NumDataSource(NumRef(area(values)))
    hidden: dict[str, Any] = dict.fromkeys(("showLegendKey", "showCatName", "showSerName", "showPercent"), False)
    series.dLbls = DataLabelList(showVal=True, dLblPos="outEnd", **hidden)
    chart.series.append(series)
    chart.legend, chart.x_axis.axPos, chart.y_axis.scaling.min = None, "b", 0
    _place(page, chart, titles, points)
