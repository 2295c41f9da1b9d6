// Fyne includes this header, but uses nothing from it.
