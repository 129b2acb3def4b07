"""The page of events."""

from typing import Any

from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from simulator.basics.units import clock_text
from simulator.catalogue.orders import OrderKind
from ui.editor.conditions import ConditionField, chosen_name, entry_text, offer
from ui.editor.forms import Form, number_or_text, shown
from ui.editor.list_page import ListPage, Sort
from ui.editor.session import Session
from ui.kit.fields import menu, searchable, table
from ui.kit.widgets import button, column, row

_FLAGS = {"true": True, "false": False}


class OrdersField(QWidget):
    def __init__(self, form: Form) -> None:
        super().__init__()
        self._form, self._session = form, form.session
        self.list = table("Its orders", ("Order", "Value"))
        self.list.setHeaderHidden(True)
        self.list.setFixedHeight(6 * self.fontInfo().pixelSize())
        self.order = searchable(menu("Order"), "Search the orders and failures")
        self.order.currentTextChanged.connect(self._suggest)
        self.value = menu("Its value")
        self.value.setEditable(True)
        add = button("Add", "Add this order to the event", self._add)
        add.setAccessibleName("Add the order")
        second = row(
            self.value,
            add,
            button("Take out", "Take the chosen order out", self._remove),
            spacing=3,
        )
        second.setStretch(0, 1)
        self.setLayout(column(self.list, self.order, second, spacing=3))
        self._session.checked.connect(self._offer_orders)
        self._offer_orders()

    def load(self) -> None:
        self.list.clear()
        for name, value in self._orders():
            QTreeWidgetItem(
                self.list, [name, shown(value).lower() if isinstance(value, bool) else shown(value)]
            )

    def _book(self) -> dict[str, OrderKind]:
        return self._session.scenario.wiring.kinds() if self._session.scenario else {}

    def _orders(self) -> list[tuple[str, Any]]:
        has_orders = len(self._form.base) == 2 and isinstance(self._form.get(("set",)), dict)
        return self._session.editing.orders_of(int(self._form.base[1])) if has_orders else []

    def _offer_orders(self) -> None:
        entries = {
            name: entry_text(name, str(kind.failure or kind.description), kind.unit)
            for name, kind in self._book().items()
            if not name.startswith("run.")
        }
        offer(self.order, entries)

    def _suggest(self) -> None:
        if kind := self._book().get(chosen_name(self.order)):
            self.value.clear()
            self.value.addItems(
                list(kind.choices or (() if kind.limits or kind.is_text else _FLAGS))
            )
            if field := self.value.lineEdit():
                field.setPlaceholderText(kind.allowed)

    def _store(self, orders: list[tuple[str, Any]]) -> None:
        self._session.editing.set_orders(int(self._form.base[1]), orders)
        self._session.announce()

    def _add(self) -> None:
        text = self.value.currentText()
        if kind := self._book().get(name := chosen_name(self.order)):
            value = text if kind.is_text else _FLAGS.get(text.strip().lower(), number_or_text(text))
            self._store([*self._orders(), (name, "" if value is None else value)])

    def _remove(self) -> None:
        orders, index = self._orders(), self.list.currentIndex().row()
        if orders:
            del orders[index]
            self._store(orders)


def _describe(event: dict[str, Any]) -> str:
    at_s = event.get("at_s")
    when = [f"At {clock_text(at_s)}"] if isinstance(at_s, int | float) and 0 <= at_s < 1e7 else []
    when += [f"when {event['when']}"] if "when" in event else []
    return f"{', '.join(when).capitalize() or 'Never'}: {event.get('message') or 'orders'}"


def events_page(session: Session) -> ListPage:
    form = Form(session, ("event", 0))
    form.number("At, s", "at_s", hint="From the start")
    condition = ConditionField(session, "When", lambda text: form.set(("when",), text, typing=True))
    form.add("When", (("when",),), condition, lambda: condition.show_text(form.get(("when",))))
    form.text("Message", "message", hint="Shown to the trainee")
    orders = OrdersField(form)
    form.add("Orders", (("set",),), orders, orders.load)
    hint = "An event sends a message or gives orders, at a time or when a condition first holds."
    new = {"New event": lambda: page.add(("event",), {"at_s": 60})}
    page: ListPage = ListPage(
        session, "Events", [Sort(("event",), form, _describe)], dict(new), hint
    )
    return page
