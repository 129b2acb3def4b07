"""Mute and volume in the bridge's menu."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QSlider, QWidget, QWidgetAction

from ui.kit.widgets import label, row
from ui.sound.soundscape import Soundscape


def add_sound_to(menu: QMenu, sound: Soundscape) -> None:
    menu.addSeparator()
    switch = menu.addAction("Sound")
    switch.setCheckable(True)
    switch.setChecked(sound.on)
    switch.toggled.connect(sound.switch)
    menu.aboutToShow.connect(
        lambda: switch.setText("Sound (no device found)" if sound.no_device else "Sound")
    )

    slider = QSlider(Qt.Orientation.Horizontal)
    slider.setRange(0, 100)
    slider.setSingleStep(5)
    slider.setValue(sound.volume)
    slider.setAccessibleName("Volume")
    slider.setToolTip("The volume of machinery, ice, whistle and alerts")
    slider.valueChanged.connect(sound.set_volume)
    holder, layout = QWidget(), row(label("Volume"), slider, spacing=10)
    layout.setContentsMargins(22, 3, 12, 5)
    holder.setLayout(layout)
    holder.setFocusProxy(slider)
    holder.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    volume = QWidgetAction(menu)
    volume.setDefaultWidget(holder)
    menu.addAction(volume)
    menu.addSeparator()
