"""matplotlib, Pango and PDFium are not thread-safe, so threads that use any of them take turns."""

import threading

ONE_AT_A_TIME = threading.RLock()
