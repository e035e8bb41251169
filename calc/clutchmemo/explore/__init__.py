"""Asking what if: other inputs, other sizes, other margins."""
