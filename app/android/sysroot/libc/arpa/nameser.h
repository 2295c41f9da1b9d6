// Go's resolver includes this header, but uses nothing from it.
