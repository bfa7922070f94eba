"""Draw a `Chart` with pyqtgraph."""

import html
import math
import textwrap
from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from ...model.analysis.distribution import Floats
from ...model.report.blocks import Chart, Mark, Series
from ...model.text import money, number
from ..theme import Theme, faded, font

_TEXT_PIXELS = 11
_REACH = 24  # pixels from the pointer to a point that it picks
_SYMBOLS = ("o", "s", "t1", "d", "t", "+", "x")
_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine, Qt.PenStyle.DotLine)


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """Ticks at round numbers or at names, as many as have room."""

    names: Sequence[str] = ()
    whole = False

    def tickValues(self, low: float, high: float, pixels: float) -> list[tuple[float, list[float]]]:
        low, high = sorted((low, high))
        if high == low or pixels <= 0:
            return []
        if self.orientation == "left":
            room = 10.0 if self.names else 20.0
        else:
            room = 8 + 7.0 * max(map(len, self.names)) if self.names else 48.0
        least = max((high - low) * room / pixels, 1 if self.names or self.whole else 0)
        power = 10 ** math.floor(math.log10(least))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
        first = step - 1 if self.names else 0
        counts = range(math.ceil((low - first) / step), math.floor((high - first) / step) + 1)
        return [(step, [first + count * step for count in counts])]

    def boundingRect(self) -> QRectF:
        """pyqtgraph drops any label that is not wholly inside, such as those at the ends."""
        return QRectF(super().boundingRect()).adjusted(-16, -8, 16, 8)

    def tickStrings(self, values: list[float], *_: object) -> list[str]:
        if self.names:
            return [self.names[round(value)] if 0 <= value < len(self.names) else "" for value in values]
        return [f"{value:,.10g}".replace("-", "−") if abs(value) > 1e-12 else "0" for value in values]


class Plot(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self._tops: list[Floats] = []
        self._places: list[Floats] = []
        self._item = pg.PlotItem(axisItems={side: _Axis(side) for side in ("left", "bottom")}, enableMenu=False)
        self._item.setMouseEnabled(False, False)
        self._item.hideButtons()
        self._item.disableAutoRange()
        self._item.layout.setContentsMargins(2, 6, 10, 0)
        self._legend = pg.LabelItem(justify="left")
        self._item.layout.removeItem(self._item.titleLabel)
        self._item.layout.addItem(self._legend, 0, 1)
        self._item.layout.setRowMinimumHeight(0, 0)
        self._frame: object = None
        self.setCentralItem(self._item)
        self.setAntialiasing(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def draw(self, chart: Chart, theme: Theme, *, hold_scale: bool = False) -> None:
        hold_scale = hold_scale and self.chart is not None
        self.chart = chart
        self._draw_frame(chart, theme)
        self._item.clear()
        self._places, self._tops = [], []
        for index, series in enumerate(chart.series):
            if series.style == "bars":
                self._draw_bars(chart, index, theme)
            else:
                self._draw_line(series, index, theme)
        for count, mark in enumerate(chart.marks):
            self._draw_mark(mark, count, theme)
        self._fit(chart, hold_scale)

    def point_at(self, position: QPointF) -> tuple[Series, int] | None:
        """The bar under the pointer, or the nearest point."""
        if self.chart is None:
            return None
        box = self._item.vb
        at, (pixel_x, pixel_y) = box.mapSceneToView(self.mapToScene(position.toPoint())), box.viewPixelSize()
        x, y = (at.y(), at.x()) if self.chart.sideways else (at.x(), at.y())
        pixel_x, pixel_y = (pixel_y, pixel_x) if self.chart.sideways else (pixel_x, pixel_y)
        found = []
        for series, places, tops in zip(self.chart.series, self._places, self._tops, strict=True):
            if len(places):
                along, across = np.abs(places - x) / pixel_x, np.abs(tops - y) / pixel_y
                if series.style == "bars":
                    along, across = (along - _spacing(series.x) / pixel_x / 2).clip(0) + along / 1e3, across / 1e6
                distances = np.nan_to_num(np.hypot(along, across), nan=math.inf)
                found.append((float(distances.min()), series, int(distances.argmin())))
        distance, *nearest = min(found, key=lambda each: each[0], default=(math.inf, None, 0))
        return (nearest[0], nearest[1]) if distance <= _REACH else None  # type: ignore[return-value]

    def paint_onto(self, painter: QPainter, area: QRectF) -> None:
        """Paint as vectors, laid out for the size of `area`."""
        self.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        self.resize(area.size().toSize())
        self.show()
        self._item.layout.activate()
        for item in self.scene().items():
            if hasattr(item, "setExportMode"):
                item.setExportMode(True, {"antialias": True, "resolutionScale": 1.0})
        self.scene().prepareForPaint()
        self.scene().render(painter, area, self._item.sceneBoundingRect())
        self.close()

    def _draw_frame(self, chart: Chart, theme: Theme) -> None:
        """Axes and legend are slow to lay out, and most edits leave them as they are."""
        names = [series.name for series in chart.series] if len(chart.series) > 1 else []
        whole = all(float(x).is_integer() for series in chart.series for x in series.x[:50])
        frame = (chart.x_label, chart.y_label, chart.sideways, list(chart.categories), names, whole, theme)
        if frame == self._frame:
            return
        self._frame = frame
        self.setBackground(theme.base)
        along, across = (
            self._item.getAxis(side) for side in (("left", "bottom") if chart.sideways else ("bottom", "left"))
        )
        along.names, along.whole, across.names, across.whole = chart.categories, whole, (), False
        for axis, text in ((along, chart.x_label), (across, chart.y_label)):
            axis.enableAutoSIPrefix(False)
            axis.setStyle(
                tickFont=font(_TEXT_PIXELS),
                tickLength=3,
                maxTextLevel=0,
                hideOverlappingLabels=False,
                tickAlpha=255,
                textFillLimits=[(0, 2)],
            )
            axis.setPen(pg.mkPen(theme.grid))
            axis.setTextPen(theme.muted)
            axis.setLabel(
                "<center>" + "<br>".join(map(html.escape, _label_rows(text, axis.orientation))),
                **{"color": theme.muted, "font-size": f"{_TEXT_PIXELS}px"},
            )
            axis.showLabel(bool(text))
            axis.setGrid(150 if axis is across else False)
            axis.setZValue(-1000)
        self._item.invertY(chart.sideways)
        keys = (_legend_entry(series, index, theme) for index, series in enumerate(chart.series) if names)
        self._legend.setText(" &nbsp; ".join(keys), color=theme.text, size=f"{_TEXT_PIXELS}px")
        self._legend.setVisible(bool(names))
        self._legend.setMinimumSize(0, 0)
        self._legend.setMaximumHeight(20 if names else 0)
        self._item.showAxis("bottom", not _has_value_labels(chart))
        self._item.getAxis("bottom").setHeight(31)
        self._item.layout.setRowFixedHeight(0, 20 if names else 0)

    def _draw_bars(self, chart: Chart, index: int, theme: Theme) -> None:
        series, bars = chart.series[index], [each for each in chart.series if each.style == "bars"]
        x, y = np.array(series.x, dtype=float), np.array(series.y, dtype=float)
        width, count = _spacing(series.x) * 0.8, next(i for i, each in enumerate(bars) if each is series)
        base = np.zeros(len(y))
        if chart.stacked:
            base += sum(np.array(below.y) for below in bars[:count] if list(below.x) == list(series.x))
        else:
            width /= len(bars)
            x += width * (count - (len(bars) - 1) / 2)
        shape = (
            {"y": x, "height": width, "x0": base, "width": y}
            if chart.sideways
            else {"x": x, "width": width, "y0": base, "height": y}
        )
        if len(x):
            self._item.addItem(pg.BarGraphItem(**shape, brush=_colour(series, index, theme), pen=pg.mkPen(None)))
        for place, value in zip(x, y, strict=True) if _has_value_labels(chart) else ():
            text = pg.TextItem(money(value), theme.text, anchor=(0, 0.5))
            text.setFont(font(_TEXT_PIXELS))
            text.setPos(value, place)
            self._item.addItem(text, ignoreBounds=True)
        self._places.append(x)
        self._tops.append(base + y)

    def _draw_line(self, series: Series, index: int, theme: Theme) -> None:
        x, y, colour = np.array(series.x, dtype=float), np.array(series.y, dtype=float), _colour(series, index, theme)
        if series.style != "points":
            dash = _DASHES[index % len(_DASHES) if series.style == "curve" else 0]
            connect = "pairs" if series.style == "segments" else "finite"
            pen = pg.mkPen(colour, width=1.6 if len(x) < 1000 else 1, style=dash)
            self._item.addItem(pg.PlotCurveItem(x, y, pen=pen, connect=connect, antialias=True))
        if series.style == "points" or (series.style == "line" and len(x) <= 80):
            size = 11 if len(x) == 1 else 6 if len(x) <= 300 else 3
            self._item.addItem(
                pg.ScatterPlotItem(x, y, symbol=_SYMBOLS[index % len(_SYMBOLS)], size=size, brush=colour, pen=None)
            )
        self._places.append(x)
        self._tops.append(y)

    def _draw_mark(self, mark: Mark, count: int, theme: Theme) -> None:
        pen = pg.mkPen(theme.text, style=Qt.PenStyle.DashLine)
        line = pg.InfiniteLine(mark.value, angle=90 if mark.axis == "x" else 0, pen=pen)
        text = mark.label.replace("{", "{{").replace("}", "}}")
        place = 0.93 - 0.14 * count if mark.axis == "x" else 0.88
        above = {"anchors": [(0.5, 1), (0.5, 1)]} if mark.axis == "y" else {}
        pg.InfLineLabel(line, text, position=place, color=theme.text, fill=faded(theme.base, 0.8), **above).setFont(
            font(_TEXT_PIXELS)
        )
        self._item.addItem(line, ignoreBounds=True)

    def _fit(self, chart: Chart, hold_scale: bool) -> None:
        """A held scale keeps its values still; a list of names may still gain or lose one."""
        has_bars = any(series.style == "bars" for series in chart.series)
        marks = {axis: [mark.value for mark in chart.marks if mark.axis == axis] for axis in "xy"}
        left, right = _extent(*self._places, marks["x"])
        low, high = _extent(*self._tops, marks["y"], [0.0] if has_bars else [])
        side = (
            max((_spacing(each.x) * 0.7 for each in chart.series if each.style == "bars"), default=0)
            or (right - left) * 0.03
            or 1
        )
        above = (
            (high - low) * (0.35 if _has_value_labels(chart) else 0.16 if marks["y"] else 0.08) or abs(high) * 0.1 or 1
        )
        along, across = (left - side, right + side), (low if has_bars and low == 0 else low - above, high + above)
        if hold_scale:
            held = self._item.viewRange()[:: -1 if chart.sideways else 1]
            along, across = along if chart.categories else held[0], held[1]
        ranges = (across, along) if chart.sideways else (along, across)
        self._item.setRange(xRange=ranges[0], yRange=ranges[1], padding=0)
        axis = self._item.getAxis("left")
        ticks = axis.names or axis.tickStrings(
            [value for _, values in axis.tickValues(*ranges[1], 260) for value in values]
        )
        widest = max(map(QFontMetricsF(font(_TEXT_PIXELS)).horizontalAdvance, ticks), default=0)
        axis.setWidth(widest + 14 + 15 * len(_label_rows(chart.x_label if chart.sideways else chart.y_label, "left")))


def tip_for(chart: Chart, series: Series, index: int) -> str:
    if series.tips:
        return series.tips[index]
    x = chart.categories[round(series.x[index])] if chart.categories else number(series.x[index])
    return f"{series.name}\n{chart.x_label}: {x}\n{chart.y_label}: {number(series.y[index])}".replace("\n: ", "\n")


def _label_rows(text: str, side: str) -> list[str]:
    """An upright label has only the chart's height to run in."""
    return textwrap.wrap(text, 28 if side == "left" else 200)


def _has_value_labels(chart: Chart) -> bool:
    """A plain list of costs has its values at the bars' ends, in place of an axis."""
    return chart.sideways and len(chart.series) == 1


def _colour(series: Series, index: int, theme: Theme) -> QColor:
    return theme.series_colour(index if series.colour is None else series.colour)


def _legend_entry(series: Series, index: int, theme: Theme) -> str:
    colour = _colour(series, index, theme).name()
    return f"<span style='color:{colour}'>{_key(series, index)}</span>&nbsp;{html.escape(series.name)}"


def _key(series: Series, index: int) -> str:
    if series.style in ("line", "points"):
        return "●■▲◆▼+×"[index % len(_SYMBOLS)]
    return (
        "■"
        if series.style == "bars"
        else ("━━", "╍╍", "━·", "···")[index % len(_DASHES) if series.style == "curve" else 0]
    )


def _spacing(x: Sequence[float]) -> float:
    steps = np.diff(np.unique(x))
    return float(steps.min()) if len(steps) else 1.0


def _extent(*groups: Sequence[float] | Floats) -> tuple[float, float]:
    values = np.concatenate(groups)
    values = values[np.isfinite(values)]
    return (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
