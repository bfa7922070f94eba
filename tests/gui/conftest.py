import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt
from PySide6.QtWidgets import QApplication

from linewright.gui import application
from linewright.gui.window import recovery
from linewright.gui.window.main_window import MainWindow
from support.user import User


@pytest.fixture(scope="session")
def set_up_application(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    application.set_up(qapp)
    yield
    gc.enable()


@pytest.fixture
def user(set_up_application, qtbot, tmp_path, monkeypatch):
    """Someone at a new window with no history. The window must leave no thread or widget behind."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    for module in (recovery, application):
        monkeypatch.setattr(module, "data_folder", lambda: tmp_path / "data")
    window = MainWindow()
    window.showNormal()
    window.resize(1366, 740)
    qtbot.waitUntil(window.isActiveWindow)
    yield User(window, qtbot)
    window.document.history.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("linewright")]
    assert not [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
