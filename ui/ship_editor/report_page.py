"""What a fit found, to keep or to discard."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHeaderView, QPlainTextEdit, QTabWidget, QWidget

from ui.kit.fields import menu
from ui.kit.widgets import ElidedLabel, button, column, primary_button, row
from ui.studies.views import GraphView, TableView

if TYPE_CHECKING:
    from simulator.studies.fitting.fit import Fit


_OUTDATED = "This report no longer holds: her {} have changed since the fit."


class ReportPage(QWidget):
    def __init__(self, keep: Callable[[], None], discard: Callable[[], None]) -> None:
        super().__init__()
        self.fit: Fit | None = None
        self.figures = TableView("Measured, before and after")
        self.constants, self.graph = TableView("Fitted constants"), GraphView("Graph of the fit")
        self.remarks = QPlainTextEdit(readOnly=True)
        self.remarks.setAccessibleName("Remarks on the fit")
        self._graphs = menu("Graph", (), self._show_graph)
        graphs, tabs = QWidget(), QTabWidget()
        graphs.setLayout(column(self._graphs, self.graph, margin=6))
        tabs.addTab(self.figures, "Figures")
        tabs.addTab(graphs, "Graphs")
        tabs.addTab(self.constants, "Constants")
        self.verdict, self._found = ElidedLabel("", "strong"), ""
        self._findings = (tabs, self.remarks)
        self._buttons = (
            button("Discard the fit", "Put her back as she was before it", discard),
            primary_button("Keep the fit", "Go on with her as she is fitted", keep),
        )
        choice = row()
        choice.addWidget(self.verdict, 1)
        choice.addLayout(row(*self._buttons))
        layout = column(margin=10, spacing=8)
        layout.addWidget(tabs, 7)
        layout.addWidget(self.remarks, 3)
        layout.addLayout(choice)
        self.setLayout(layout)

    def show_fit(self, fit: "Fit") -> None:
        self.fit = fit
        for view, table in zip((self.figures, self.constants), fit.tables(), strict=True):
            view.show_table(table)
        self.figures.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._found, *remarks = fit.remarks()
        self.mark_outdated("")
        self.remarks.setPlainText("\n".join(f"• {remark}" for remark in remarks))
        self._graphs.clear()
        self._graphs.addItems([graph.title for graph in fit.graphs])
        self._show_graph()
        self.offer_choice(True)

    def mark_outdated(self, changed: str) -> None:
        """`changed` names what is no longer as it was in the fit, if anything."""
        self.verdict.setText(_OUTDATED.format(changed) if changed else self._found)
        for each in self._findings:
            each.setEnabled(not changed)

    def offer_choice(self, offered: bool) -> None:
        for each in self._buttons:
            each.setVisible(offered)

    def _show_graph(self) -> None:
        index = self._graphs.currentIndex()
        self.graph.show_graphs(self.fit.graphs[index : index + 1] if self.fit else ())
